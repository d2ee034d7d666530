#include "python/requests.h"

#include "app/words.h"

namespace waystop::python {
namespace {

app::ModelRequest model_request(const Keywords& keywords) {
  app::ModelRequest model;
  if (const auto name = keywords.find<std::string>("model"))
    model.name.emplace(app::model_called(*name));
  if (const auto radius = keywords.find<nb::object>("radius"))
    model.radius.emplace(radius->equal(nb::str("auto")) ? std::nullopt
                                                        : keywords.find<double>("radius"));
  keywords.take("cvar_weight", model.cvar_weight);
  keywords.take("cvar_level", model.cvar_level);
  if (const auto forecast = keywords.find<std::string>("forecast"))
    model.forecast = app::forecast_called(*forecast);
  keywords.take("skip", model.skip);
  keywords.take("recent", model.recent);
  keywords.take("scale", model.scale);
  keywords.take("widen", model.widen);
  return model;
}

app::Extras extras_from(const Keywords& keywords) {
  return {
      keywords.find<app::GivenPlan>("current"), keywords.find<std::string>("start_date"),
      keywords.find<std::string>("until"),
      keywords.find<std::vector<app::GivenPlan>>("beside").value_or(std::vector<app::GivenPlan>())};
}

app::MethodRequest method_request(const Keywords& keywords) {
  app::MethodRequest method{
      app::is_paper_method(keywords.find<std::string>("method").value_or("exact"))};
  for (std::size_t at = 0; at < kPaperSwitches.size(); ++at)
    method.switches.at(at) = keywords.find<bool>(kPaperSwitches.at(at).key);
  if (const auto engine = keywords.find<std::string>("engine"))
    method.engine = app::engine_called(*engine);
  return method;
}

}  // namespace

app::Control control_from(const Keywords& keywords) {
  app::Control control;
  keywords.take("time_limit", control.time_limit);
  keywords.take("threads", control.threads);
  keywords.take("seed", control.seed);
  if (const auto memory = keywords.find<std::string>("memory_limit"))
    control.memory_limit = app::parse_memory(*memory);
  return control;
}

app::QuestionRequest question_request(const Keywords& keywords) {
  app::QuestionRequest question{keywords.find<double>("budget")};
  if (const auto goal = keywords.find<std::string>("goal")) question.goal = app::goal_called(*goal);
  if (const auto level = keywords.find<std::string>("fairness"))
    question.fairness = app::fairness_called(*level);
  const Standard standard{keywords.find<double>("served"), keywords.find<double>("reached")};
  if (standard != Standard()) question.standard = standard;
  return question;
}

app::PlanRequest plan_request(const Keywords& keywords) {
  app::PlanRequest request{.model = model_request(keywords),
                           .method = method_request(keywords),
                           .start = keywords.find<app::GivenPlan>("first_plan"),
                           .worker = keywords.find<std::string>("worker").value_or(""),
                           .extras = extras_from(keywords)};
  keywords.take("gap", request.gap);
  return request;
}

app::EvaluateRequest evaluate_request(const Keywords& keywords) {
  std::optional<app::GivenPlan> plan = keywords.find<app::GivenPlan>("plan");
  if (!plan) wrong_type("plan", nb::none());
  app::EvaluateRequest request{
      .plan = std::move(*plan), .model = model_request(keywords), .extras = extras_from(keywords)};
  keywords.take("as_is", request.as_is);
  if (auto history = keywords.find<app::History>("history")) request.score_on = std::move(*history);
  if (const auto shape = keywords.find<std::string>("simulate")) {
    Simulation simulation;
    keywords.take("draws", simulation.draws);
    keywords.take("stretch", simulation.stretch);
    request.score_on =
        app::simulation_called(*shape, simulation, keywords.find<double>("correlation"));
  }
  return request;
}

app::CompareRequest compare_request(const Keywords& keywords) {
  return {model_request(keywords), keywords.find<double>("gap"),
          keywords.find<app::GivenPlan>("current")};
}

app::SweepRequest sweep_request(const Keywords& keywords) {
  std::vector<std::pair<std::string, std::vector<double>>> vary;
  keywords.take("vary", vary);
  std::vector<Axis> axes;
  for (const auto& [setting, values] : vary) axes.push_back(app::axis_called(setting, values));
  std::optional<app::OneMoreUnit> one_more;
  if (keywords.find<bool>("one_more").value_or(false)) {
    const auto current = keywords.find<app::GivenPlan>("current");
    one_more = {current ? std::optional(length(current->plan.units)) : std::nullopt};
  }
  const auto serve = keywords.find<std::string>("serve");
  std::optional<app::Frontier> frontier;
  if (keywords.find<bool>("frontier").value_or(false)) {
    keywords.take("points", frontier.emplace().points);
    keywords.take("step", frontier->step);
  }
  app::SweepRequest request{
      app::sole_question(axes, one_more,
                         serve ? std::optional(app::parse_share(*serve)) : std::nullopt, frontier),
      model_request(keywords)};
  keywords.take("gap", request.gap);
  request.current = keywords.find<app::GivenPlan>("current");
  return request;
}

app::StudyRequest study_request(const Keywords& keywords) {
  app::StudyRequest request;
  keywords.take("out", request.folder);
  keywords.take("experiments", request.options.experiments);
  keywords.take("replications", request.options.replications);
  keywords.take("solve_limit", request.options.solve_limit);
  request.options.size = app::size_called(keywords.find<std::string>("size").value_or("quick"));
  request.options.engine =
      app::engine_called(keywords.find<std::string>("engine").value_or("auto"));
  return request;
}

}  // namespace waystop::python
