#include "output/result_json.h"

#include "model/model_choice.h"
#include "model/money_words.h"
#include "output/problem_writer.h"
#include "support/text.h"
#include "waystop/files.h"

namespace waystop {
namespace {

OrderedJson range_json(const Outlook::Range& range) {
  return {{"mean", range.mean}, {"low", range.low}, {"high", range.high}};
}

void add_details(OrderedJson& json, const Problem& problem, const Plan& plan,
                 const Evaluation& evaluation, const Money& money) {
  const auto& [model, cost, service, outlook, price_on_moves, money_weight, demand_weight,
               served_by_buildings] = evaluation;
  json["goal"] = demand_weight == 0 ? "standard" : (money_weight == 0 ? "service" : "cost");
  json["cash"] = cash_json(evaluation, money);
  json["cost"] = {{"fleet", cost.fleet}, {"moving", cost.moving}, {"demand", cost.demand}};
  if (price_on_moves > 0) json["cost"]["changes"] = price_on_moves;
  json["service"] = {{"served", service.served}, {"unserved", service.unserved}};
  if (served_by_buildings > 0) json["service"]["by_buildings"] = served_by_buildings;
  if (outlook) {
    json["outlook"] = {{"cost", range_json(outlook->cost)},
                       {"share_served", range_json(outlook->share)},
                       {"basis", outlook->basis}};
  }
  for (const Customer& customer : problem.customers) {
    if (customer.guess) json["guesses"][customer.id] = *customer.guess;
  }
  json.update(plan_fields(problem, plan));
}

OrderedJson spread_of(const Outcomes& outcomes) {
  return {{"mean", outcomes.mean()},
          {"margin", outcomes.margin()},
          {"worst_tenth", outcomes.worst(0.1)}};
}

}  // namespace

std::string to_string(Status status) {
  constexpr std::array kWords = {"optimal", "time_limit", "interrupted", "relaxed", "memory_limit"};
  return kWords.at(static_cast<int>(status));
}

std::string job_status(Status status) {
  return status == Status::kOptimal ? "complete" : to_string(status);
}

OrderedJson as_json(const Matrix<double>& matrix) {
  OrderedJson json = OrderedJson::array();
  for (int row = 0; row < matrix.rows(); ++row)
    json.push_back(std::vector(matrix[row].begin(), matrix[row].end()));
  return json;
}

OrderedJson as_json(const Model& model) {
  OrderedJson json = {{"name", to_string(model.name.value())},
                      {"radius", model.radius},
                      {"cvar_weight", model.cvar_weight},
                      {"cvar_level", model.cvar_level}};
  if (const std::optional<Forecast> forecast = forecast_of(model)) {
    json["forecast"] = to_string(*forecast);
    json["seed"] = model.seed.value_or(1);
  }
  if (!model.skip.empty()) json["skip"] = model.skip;
  if (model.recent) json["recent"] = *model.recent;
  if (model.scale != 1) json["scale"] = model.scale;
  if (model.widen != 0) json["widen"] = model.widen;
  return json;
}

OrderedJson as_json(const Money& money) {
  return {{"currency", money.currency},
          {"horizons_a_year", money.horizons_a_year},
          {"is_yearly", money.is_yearly},
          {"has_prices", money.has_prices}};
}

OrderedJson cash_json(const Evaluation& evaluation, const Money& money) {
  OrderedJson json = {{"per_horizon", evaluation.cost.money()}};
  if (money.horizons_a_year > 0) json["per_year"] = money.horizons_a_year * evaluation.cost.money();
  if (const std::optional<double> each = money_per_visit(evaluation)) json["per_visit"] = *each;
  if (!money.currency.empty()) json["currency"] = money.currency;
  return json;
}

OrderedJson as_json(const Problem& problem, const Solution& solution, const Money& money) {
  OrderedJson json = {{"format", 1},
                      {"status", to_string(solution.status)},
                      {"model", as_json(solution.evaluation.model)}};
  if (!solution.choice.empty()) json["choice"] = solution.choice;
  json["objective"] = solution.objective();
  json["lower_bound"] = solution.lower_bound;
  json["gap"] = solution.gap();
  json["variable_gap"] = solution.variable_gap();
  if (const std::optional<double> seconds = seconds_needed(problem, solution))
    json["seconds_needed"] = *seconds;
  add_details(json, problem, solution.plan, solution.evaluation, money);
  if (const std::optional<PaperRun>& paper = solution.paper) {
    json["paper"]["engine"] = paper->engine;
    json["paper"]["iterations"] = paper->iterations;
    if (paper->upper_estimate) json["paper"]["upper_estimate"] = *paper->upper_estimate;
  }
  json["seconds"] = solution.seconds;
  return json;
}

OrderedJson as_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation,
                    const Money& money) {
  OrderedJson json = {
      {"format", 1}, {"model", as_json(evaluation.model)}, {"objective", evaluation.objective()}};
  add_details(json, problem, plan, evaluation, money);
  return json;
}

OrderedJson as_json(const Statistics& statistics, bool timed) {
  OrderedJson json = {{"nodes", statistics.nodes},
                      {"pricing_nodes", statistics.pricing_nodes},
                      {"columns", statistics.columns},
                      {"master_iterations", statistics.master_iterations},
                      {"dual_iterations", statistics.dual_iterations},
                      {"found_by", statistics.found_by},
                      {"proven_by", statistics.proven_by}};
  if (!timed) return json;
  json["phases"] = json["history"] = OrderedJson::array();
  for (const auto& [name, seconds] : statistics.phases)
    json["phases"].push_back({{"name", name}, {"seconds", seconds}});
  for (const Progress& at : statistics.history) {
    json["history"].push_back({{"seconds", at.seconds},
                               {"units", at.units},
                               {"objective", at.objective},
                               {"lower_bound", at.lower_bound},
                               {"gap", at.gap}});
  }
  return json;
}

OrderedJson as_json(const Score& score) {
  OrderedJson json = {{"status", job_status(score.status)},
                      {"horizons", score.outcomes.costs.size()}};
  json.update(spread_of(score.outcomes));
  for (const double share : {0.0, 0.05, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 1.0}) {
    json["quantiles"][fmt::format("{:g}", share)] = score.outcomes.quantile(share);
  }
  json["service"] = {{"served", score.service().served}, {"unserved", score.service().unserved}};
  json["unserved"] = as_json(score.unserved);
  json["load"] = as_json(score.load);
  return json;
}

OrderedJson as_json(const Comparison& comparison) {
  OrderedJson json = {{"format", 1},
                      {"status", job_status(comparison.status)},
                      {"method", comparison.in_time_order ? "rolling" : "cross_validation"},
                      {"folds", comparison.folds},
                      {"horizons", comparison.horizons},
                      {"contenders", OrderedJson::array()}};
  for (const Contender& one : comparison.contenders) {
    OrderedJson realised = spread_of(one.realised);
    realised["costs"] = one.realised.costs;
    json["contenders"].push_back(
        {{"name", one.name},
         {"model", one.model ? as_json(*one.model) : OrderedJson()},
         {"units", one.units},
         {"money", one.money},
         {"promised", one.promised},
         {"realised", realised},
         {"unserved_share", one.unserved_share},
         {"disappointment", one.disappointment},
         {"extra", {{"mean", one.extra.mean()}, {"margin", one.extra.margin()}}},
         {"within_noise", one.within_noise()},
         {"gap", one.gap}});
  }
  json["seconds"] = comparison.seconds;
  return json;
}

OrderedJson as_json(const Problem& problem, const Sweep& sweep) {
  OrderedJson json = {{"format", 1}, {"status", job_status(sweep.status)}};
  if (!sweep.choice.empty()) json["choice"] = sweep.choice;
  if (!sweep.answer.empty()) json["answer"] = sweep.answer;
  if (sweep.answer_units) json["answer_units"] = *sweep.answer_units;
  if (sweep.answer_point) json["answer_point"] = *sweep.answer_point;
  if (const std::optional<Evaluation>& today = sweep.today)
    json["today"] = {
        {"cash", cash_json(*today, sweep.money)},
        {"service", {{"served", today->service.served}, {"unserved", today->service.unserved}}}};
  for (const Axis& axis : sweep.axes)
    json["axes"].push_back({{"setting", axis.setting}, {"values", axis.values}});
  json["points"] = OrderedJson::array();
  for (const auto& [values, solution] : sweep.points) {
    json["points"].push_back(
        {{"values", values},
         {"plan", solution ? as_json(problem, *solution, sweep.money) : OrderedJson()}});
  }
  json["seconds"] = sweep.seconds;
  return json;
}

OrderedJson plan_json(const Problem& problem, const Solution& solution, bool timed,
                      const Money& money) {
  OrderedJson json = as_json(problem, solution, money);
  json["statistics"] = as_json(solution.statistics, timed);
  return json;
}

std::string to_json(const Problem& problem, const Solution& solution) {
  return layout_json(plan_json(problem, solution, false));
}

std::string to_json(const Problem& problem, const Plan& plan, const Evaluation& evaluation,
                    const Score* score) {
  OrderedJson json = as_json(problem, plan, evaluation);
  if (score != nullptr) json["score"] = as_json(*score);
  return layout_json(json);
}

std::string to_json(const Comparison& comparison) { return layout_json(as_json(comparison)); }
std::string to_json(const Problem& problem, const Sweep& sweep) {
  return layout_json(as_json(problem, sweep));
}

}  // namespace waystop
