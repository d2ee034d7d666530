// Runs the jobs of app/, and keeps each result until Python asks for a part of it.
#include "app/publishing.h"
#include "app/render.h"
#include "output/result_json.h"
#include "python/records.h"
#include "python/requests.h"
#include "report/progress_printer.h"

namespace waystop::python {
namespace {

struct Outcome {
  nb::object project;  ///< The rendering refers to this, and to the result.
  std::shared_ptr<const void> result;
  app::Rendering rendering;
  const Plan* plan = nullptr;
  const Statistics* statistics = nullptr;
};

/// One call of a job. Its clock runs from its making, and any thread may stop it.
class Run {
 public:
  Run(nb::dict keywords, nb::handle carrier)
      : keywords_(std::move(keywords)), control_(control_from(keywords_)) {
    keywords_.take("as_typed", how_.command);
    keywords_.take("verbose", how_.timed);
    shows_progress_ = how_.timed || keywords_.find<bool>("progress").value_or(false);
    control_.interrupt = &stopped_;
    control_.on_warning = [this](const std::string& text) { warnings_.push_back(text); };
    if (const auto address = keywords_.find<std::string>("scheduler"))
      control_.connect = std::bind_front(dial_through(carrier), *address);
  }

  void stop() { stopped_ = true; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  Outcome plan(const app::Project& project) {
    app::PlanRequest request = plan_request(keywords_);
    const std::optional<nb::callable> callback = keywords_.find<nb::callable>("on_progress");
    ProgressPrinter printer(!how_.timed);
    request.on_progress = [&](const Progress& at) {
      if (shows_progress_) printer.show(at);
      return callback && locked([&] {
               return nb::cast<bool>(
                   (*callback)(at.seconds, at.units, at.objective, at.lower_bound, at.gap));
             });
    };
    if (shows_progress_) control_.on_step = printer.before(StepPrinter("Trying models"));
    auto [result, outcome] = answer(project, app::plan, request);
    printer.finish();
    outcome.plan = &result->solution.plan;
    outcome.statistics = &result->solution.statistics;
    if (how_.timed) std::fputs(describe(*outcome.statistics).c_str(), stderr);
    return outcome;
  }

  Outcome evaluate(const app::Project& project) {
    name_steps("Scoring");
    auto [result, outcome] = answer(project, app::evaluate, evaluate_request(keywords_));
    outcome.plan = &result->priced.plan;
    return outcome;
  }

  Outcome compare(const app::Project& project) {
    name_steps("Comparing");
    return answer(project, app::compare, compare_request(keywords_)).second;
  }

  Outcome sweep(const app::Project& project) {
    name_steps("Planning");
    return answer(project, app::sweep, sweep_request(keywords_)).second;
  }

  Outcome study() {
    name_steps("Trials");
    const app::StudyRequest request = study_request(keywords_);
    const auto result =
        std::make_shared<Study>(unlocked([&] { return app::study(request, control_); }));
    return {.result = result, .rendering = app::render(*result)};
  }

 private:
  void name_steps(const char* doing) {
    if (shows_progress_) control_.on_step = StepPrinter(doing);
  }

  template <typename Request, typename Result>
  std::pair<const Result*, Outcome> answer(const app::Project& project,
                                           Result (*job)(const app::Project&, const Request&,
                                                         const app::Control&),
                                           const Request& request) {
    const auto result =
        std::make_shared<Result>(unlocked([&] { return job(project, request, control_); }));
    return {result.get(), {nb::find(project), result, app::render(project.input, *result, how_)}};
  }

  Keywords keywords_;
  app::Control control_;
  app::Presentation how_;
  bool shows_progress_ = false;
  std::atomic<bool> stopped_ = false;
  std::vector<std::string> warnings_;
};

Outcome review_of(const std::filesystem::path& published, const std::filesystem::path& log) {
  const auto result = std::make_shared<Review>(unlocked([&] { return review(published, log); }));
  return {.result = result, .rendering = app::render(*result)};
}

std::vector<std::string> file_names(const Outcome& outcome) {
  std::vector<std::string> names;
  for (const auto& [name, make] : outcome.rendering.files) names.push_back(name);
  return names;
}

}  // namespace

void bind_jobs(nb::module_& module) {
  nb::class_<Outcome>(module, "Outcome")
      .def("summary", [](const Outcome& self) { return text_of(self.rendering.summary()); })
      .def("file_names", file_names)
      .def("file",
           [](const Outcome& self, const std::string& name) {
             return bytes_of(unlocked(self.rendering.files.at(name)));
           })
      .def("plan",
           [](const Outcome& self) {
             return self.plan != nullptr ? data_of(*self.plan) : nb::none();
           })
      .def("statistics", [](const Outcome& self) {
        return self.statistics != nullptr ? as_json(*self.statistics, true).dump() : "null";
      });
  module.def("review", review_of);
  nb::class_<Run>(module, "Run")
      .def(nb::init<nb::dict, nb::handle>())
      .def("stop", &Run::stop)
      .def("warnings", &Run::warnings)
      .def("plan", &Run::plan)
      .def("evaluate", &Run::evaluate)
      .def("compare", &Run::compare)
      .def("sweep", &Run::sweep)
      .def("study", &Run::study);
}

}  // namespace waystop::python
