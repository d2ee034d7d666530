#include "web/draft.h"

#include "input/assemble/plan_file.h"
#include "output/fault_records.h"
#include "output/problem_writer.h"
#include "output/result_json.h"
#include "report/summary.h"
#include "report/verdict_words.h"

namespace waystop::web {
namespace {

constexpr std::string_view kDraftName = "this plan";

/// A browser may reorder keys, and writes 1.0 as 1.
bool same_values(const OrderedJson& one, const OrderedJson& other) {
  return nlohmann::json(one) == nlohmann::json(other);
}

OrderedJson member(const OrderedJson& object, const std::string& key) {
  return object.contains(key) ? object[key] : OrderedJson();
}

OrderedJson broken_by(std::vector<Fault> breaks) {
  for (Fault& fault : breaks) std::tie(fault.file, fault.row) = std::pair("", 0);
  return {{"broken", breaks.front().message()}, {"breaks", as_json(breaks)}};
}

}  // namespace

Draft::Draft(OrderedJson document, std::shared_ptr<const Snapshot> snapshot)
    : document_(std::move(document)), snapshot_(std::move(snapshot)) {}

std::optional<Model> Draft::chosen() const {
  if (document_.is_null() ||
      !same_values(member(document_, "model_settings"), member(snapshot_->settings, "model")))
    return std::nullopt;
  const nlohmann::json tree = document_;
  return read_chosen_model(Node(tree, ""));
}

std::string Draft::choice() const { return chosen() ? document_.value("choice", "") : ""; }

app::GivenPlan Draft::plan() const {
  if (document_.is_null()) refuse("there is no plan yet; make one first");
  const nlohmann::json tree = document_;
  return {read_plan(Node(tree, ""), project().input.problem), chosen(), std::string(kDraftName)};
}

std::vector<Promise> Draft::pinned_stops() const {
  const OrderedJson pins = member(document_, "pins");
  if (pins.empty()) return {};
  std::vector<Promise> stops = stops_of(plan().plan);
  std::erase_if(stops, [&](const Promise& stop) {
    return std::ranges::none_of(pins, [&](const OrderedJson& pin) {
      return pin.at("period") == stop.period &&
             pin.at("site") == project().input.problem.sites[stop.site].id;
    });
  });
  return stops;
}

std::optional<double> Draft::bound(const Model& model) const {
  const OrderedJson bound = member(document_, "bound");
  // Earlier releases knew a project by the stamp of its files.
  const OrderedJson project = member(bound, "project");
  const bool holds = (project == snapshot_->problem_print || project == snapshot_->stamp) &&
                     same_values(member(bound, "model"), as_json(model));
  return holds ? std::optional(bound.at("value").get<double>()) : std::nullopt;
}

std::optional<Status> Draft::ending(const Evaluation& evaluation) const {
  const OrderedJson bound = member(document_, "bound");
  if (bound.is_null() || std::abs(bound.value("objective", -1.0) - evaluation.objective()) >
                             1e-9 * evaluation.objective())
    return std::nullopt;
  for (const Status status :
       {Status::kOptimal, Status::kTimeLimit, Status::kInterrupted, Status::kMemoryLimit}) {
    if (member(bound, "status") == to_string(status)) return status;
  }
  return std::nullopt;
}

OrderedJson Draft::verdict_on(const app::GivenPlan& plan) const {
  try {
    const Input& input = project().input;
    const Problem& problem = input.problem;
    const Evaluation evaluation = pricer().price({plan.plan, chosen(), plan.source});
    OrderedJson price = as_json(problem, plan.plan, evaluation, input.money);
    price.erase("units");
    // A plan that falls short of a standard may cost less than any that meets it.
    std::string proof;
    if (const std::optional<double> least = bound(evaluation.model);
        least && (!problem.standard || ending(evaluation))) {
      price["lower_bound"] = std::min(*least, evaluation.objective());
      proof = proof_in_words(input, evaluation, price["lower_bound"]);
    }
    return {
        {"price", price}, {"model", describe_model(problem, evaluation.model)}, {"proof", proof}};
  } catch (const InputError& error) {
    return broken_by(error.faults());
  }
}

OrderedJson Draft::verdict_in_use(const app::GivenPlan& plan) const {
  app::GivenPlan given = plan;
  given.chosen = chosen();
  const std::vector<Fault> breaks = app::breaks_of(given, project());
  if (breaks.empty()) return verdict_on(plan);
  OrderedJson verdict = broken_by(breaks);
  verdict["price"] = as_json(project().input.problem, plan.plan, pricer().price_in_use(given),
                             project().input.money);
  return verdict;
}

OrderedJson Draft::verdict() const {
  if (document_.is_null() || !snapshot_->project) return OrderedJson::object();
  try {
    return verdict_on(plan());
  } catch (const InputError& error) {
    return {{"broken", error.what()}};
  }
}

std::optional<MostPeople> Draft::most_people(const Evaluation& evaluation) const {
  const OrderedJson most = member(member(document_, "bound"), "most_people");
  if (most.is_null() || !bound(evaluation.model) || !ending(evaluation)) return std::nullopt;
  return MostPeople{most.at("served"), most.at("worst_tenth"), most.at("if_shared")};
}

OrderedJson Draft::after(const app::PlanResult& result, bool held) const {
  const Solution& solution = result.solution;
  const OrderedJson model = as_json(solution.evaluation.model);
  OrderedJson next = {{"format", 1}, {"model", model}};
  if (const std::string why = held && chosen() ? choice() : solution.choice; !why.empty())
    next["choice"] = why;
  next["model_settings"] = member(snapshot_->settings, "model");
  next.update(plan_fields(project().input.problem, solution.plan));
  if (held) {
    next["pins"] = member(document_, "pins");
    next["bound"] = member(document_, "bound");
  } else {
    next["bound"] = {{"value", solution.lower_bound},
                     {"project", snapshot_->problem_print},
                     {"model", model},
                     {"status", to_string(solution.status)},
                     {"objective", solution.objective()}};
    if (const std::optional<MostPeople>& most = result.breakdown.most_people)
      next["bound"]["most_people"] = {{"served", most->served},
                                      {"worst_tenth", most->worst_tenth},
                                      {"if_shared", most->if_shared}};
  }
  return next;
}

}  // namespace waystop::web
