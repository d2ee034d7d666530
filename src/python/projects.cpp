// The ways in for a problem, a plan and other history.
#include "analysis/wire.h"
#include "app/experiments.h"
#include "app/words.h"
#include "output/fault_records.h"
#include "python/content.h"
#include "python/keywords.h"
#include "python/records.h"
#include "python/requests.h"
#include "report/summary.h"

namespace waystop::python {
namespace {

using app::Project;

app::GenerateRequest generate_request(const Keywords& keywords) {
  app::GenerateRequest request;
  Recipe& recipe = request.recipe;
  recipe.kind = app::kind_called(keywords.find<std::string>("kind").value_or("random"));
  keywords.take("instance", request.instance);
  keywords.take("places", request.places);
  keywords.take("periods", request.periods);
  keywords.take("range", request.range);
  keywords.take("samples", recipe.samples);
  keywords.take("capacity", recipe.capacity);
  keywords.take("unit_cost", recipe.unit_cost);
  keywords.take("unmet", recipe.unmet);
  keywords.take("speed", recipe.speed);
  keywords.take("free", recipe.free);
  keywords.take("seed", recipe.seed);
  return request;
}

Project project_of(Problem problem) {
  return unlocked([&] { return app::make_project(std::move(problem), "problem"); });
}

void bind_makers(nb::module_& module) {
  module.def("read", [](const std::filesystem::path& path, const std::string& source) {
    return Project{unlocked([&] { return app::read_project(path); }).input, source};
  });
  module.def("from_content", [](nb::handle content) {
    return in_file("problem.json", [&] { return project_of(problem_in(content)); });
  });
  module.def("from_data", [](nb::handle data) { return project_of(problem_from(data)); });
  module.def("generate", [](nb::dict keywords) {
    const app::GenerateRequest request = generate_request(Keywords(std::move(keywords)));
    return unlocked([&] { return app::generate(request); });
  });
  module.def("unpack", [](const nb::bytes& packed) {
    Project project;
    unpack(view_of(packed), project.input, project.source);
    return project;
  });
}

void bind_project(nb::module_& module) {
  nb::class_<Project>(module, "Project")
      .def("notes", [](const Project& self) { return self.input.notes; })
      .def("warnings", [](const Project& self) { return self.input.warnings; })
      .def("audits",
           [](const Project& self) { return text_of(layout_json(as_json(self.input.audits))); })
      .def("doubts",
           [](const Project& self) { return text_of(layout_json(as_json(self.input.doubts))); })
      .def("summary", [](const Project& self) { return text_of(describe(self.input)); })
      .def("json", [](const Project& self) { return to_json(self.input.problem); })
      .def("data", [](const Project& self) { return data_of(self.input.problem); })
      .def("pack", [](const Project& self) { return bytes_of(pack(self.input, self.source)); })
      .def("read_plan",
           [](const Project& self, const std::filesystem::path& path, const std::string& source,
              bool as_is) {
             app::GivenPlan given = app::read_given_plan(path, self, as_is);
             given.source = source;
             return given;
           })
      .def("plan_in",
           [](const Project& self, nb::handle content, const std::string& source) {
             return plan_in(content, self.input.problem, source);
           })
      .def("with_rules",
           [](Project project, nb::dict keywords) {
             const Keywords given(std::move(keywords));
             app::ask(project, question_request(given));
             app::limit_changes(project, given.find<app::GivenPlan>("current"),
                                given.find<int>("max_changes"));
             app::limit_moves(project, given.find<app::GivenPlan>("current"),
                              given.find<int>("max_moves"));
             return project;
           })
      .def("read_history",
           [](const Project& self, const std::filesystem::path& path) {
             return unlocked([&] { return app::read_other_history(path, self); });
           })
      .def("history_of",
           [](const Project& self, const Project& other) { return app::history_of(other, self); });
}

}  // namespace

void bind_projects(nb::module_& module) {
  nb::class_<app::GivenPlan>(module, "GivenPlan")
      .def("__init__",
           [](app::GivenPlan* self, nb::handle data, const std::string& source) {
             new (self) app::GivenPlan{.plan = plan_from(data), .source = source};
           })
      .def_ro("warnings", &app::GivenPlan::warnings);
  const nb::class_<app::History> history(module, "History");
  bind_project(module);
  bind_makers(module);
  module.def("records", describe_records);
}

}  // namespace waystop::python
