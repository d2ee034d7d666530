#include <cmath>
#include <map>

#include "analysis/unchecked.h"
#include "analysis/what_if.h"
#include "demand/adjusted.h"
#include "model/limits.h"
#include "model/money_words.h"
#include "model/unit_types.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// Of the time that is left.
constexpr double kShareForASize = 0.25;

/// Plans by fleet size, each started from the nearest size known.
class Fleets {
 public:
  Fleets(const Problem& problem, const SweepOptions& options)
      : what_if_(problem, {{"units"}}, options) {}

  [[nodiscard]] const Model& model() const { return what_if_.model(); }
  void expect(int plans) { what_if_.job().expect(plans); }

  /// Null if no plan obeys the rules. With no `units`, the best fleet. Throws Stopped.
  const Solution* plan(std::optional<int> units, double share_of_time) {
    auto near = points_.lower_bound(units.value_or(0));
    if (near != points_.begin()) --near;
    std::optional<SweepPoint> point = what_if_.plan(
        units ? std::vector<double>{1.0 * *units} : std::vector<double>(),
        points_.empty() ? nullptr : &near->second, share_of_time, what_if_.job().allowance());
    if (!point) throw Stopped();
    const int size = units ? *units : length(point->solution.value().plan.units);
    point->values = {1.0 * size};
    const std::optional<Solution>& kept = (points_[size] = std::move(*point)).solution;
    return kept ? &*kept : nullptr;
  }

  /// Whether so many units can serve `share`: by their usual plan, or else by one made for that.
  /// None if that is not decided. Throws Stopped.
  std::optional<bool> can_serve(int units, double share) {
    const Solution* const usual = plan(units, kShareForASize);
    if (usual == nullptr || usual->evaluation.service.share() >= share - 1e-9)
      return usual != nullptr;
    const std::optional<SweepPoint> point = what_if_.meet({share}, points_[units], kShareForASize);
    if (point && point->solution) points_[units] = *point;
    return point ? std::optional(point->solution.has_value()) : std::nullopt;
  }

  /// -1 if no plan obeys the rules.
  [[nodiscard]] double share_served(int units) const {
    const std::optional<Solution>& solution = points_.at(units).solution;
    return solution ? solution->evaluation.service.share() : -1;
  }

  /// `ask` returns the answer, and may set the fleet that it is about.
  Sweep answer(const std::function<std::string(std::optional<int>&)>& ask) {
    std::string text;
    std::optional<int> units;
    try {
      text = ask(units);
    } catch (const Stopped&) {
      units.reset();
    }

    std::vector<SweepPoint> points;
    for (auto& [size, point] : points_) points.push_back(std::move(point));
    Sweep sweep = what_if_.result(std::move(points), !text.empty());
    for (const SweepPoint& point : sweep.points) sweep.axes[0].values.push_back(point.values[0]);
    sweep.answer = text;
    sweep.answer_units = units;
    return sweep;
  }

 private:
  WhatIf what_if_;
  std::map<int, SweepPoint> points_;
};

std::string describe_step(const Problem& problem, const Money& money, const Solution& before,
                          const Solution& after) {
  const double gap = std::max(before.gap(), after.gap());
  return fmt::format(
      "One more unit, {} in place of {}{}, {} ({} of demand, from {}).{}", after.plan.units.size(),
      before.plan.units.size(), problem.rules.budget ? " within the same budget" : "",
      against_in_words(money, after.evaluation, before.evaluation),
      percent_at_least(after.evaluation.service.share()),
      percent_at_least(before.evaluation.service.share()),
      gap > 1e-3 ? fmt::format(" Each plan is proven within {} of the best.", percent_at_most(gap))
                 : "");
}

/// The smallest fleet with the capacity for `share` of the demand, wherever it stands.
int least_by_capacity(const Problem& problem, double share) {
  const Demand& demand = problem.demand;
  std::vector<double> totals;
  for (const Matrix<double>& sample :
       demand.samples.empty() ? std::span(&demand.mean, 1) : demand.samples) {
    for (int t = 0; t < sample.rows(); ++t) totals.push_back(sum(sample[t]));
  }
  const double capacity = largest_capacity(problem.fleet) * demand.window;
  double built = 0;
  for (const Site& site : problem.sites) built += site.fixed_capacity * demand.window;
  const std::vector<int> sizes = counting(0, kMaxUnits);
  return static_cast<int>(
      std::ranges::partition_point(sizes,
                                   [&](int units) {
                                     double served = 0;
                                     for (const double total : totals)
                                       served += std::min(total, built + units * capacity);
                                     return served < (share - 1e-9) * sum(totals);
                                   }) -
      sizes.begin());
}

}  // namespace

Sweep unchecked::one_more_unit(const Problem& problem, std::optional<int> units,
                               const SweepOptions& options) {
  Fleets fleets(problem, options);
  fleets.expect(2);
  return fleets.answer([&](std::optional<int>& answer_units) {
    const Solution* const before = fleets.plan(units, 0.5);
    if (before == nullptr)
      return fmt::format("No plan with {} obeys the rules.", counted(units.value(), "unit"));
    answer_units = length(before->plan.units) + 1;
    const Solution* const after = fleets.plan(answer_units, 1);
    if (after != nullptr) return describe_step(problem, options.money, *before, *after);
    return fmt::format("No plan with {} obeys the rules.",
                       counted(std::exchange(answer_units, std::nullopt).value(), "unit"));
  });
}

// Steps up from what capacity allows, ever faster, and then halves the last step.
Sweep unchecked::smallest_fleet(const Problem& problem, double share, const SweepOptions& options) {
  if (!(share > 0 && share <= 1))
    refuse("the share to serve is {}; use one above 0 and up to 1", share);
  Fleets fleets(problem, options);
  fleets.expect(3);
  return fleets.answer([&](std::optional<int>& answer_units) {
    int too_few = least_by_capacity(*AdjustedProblem(problem, fleets.model()), share) - 1;
    int enough = too_few + 1;
    bool is_proven = true;
    const auto is_enough = [&](int units) {
      const std::optional<bool> can = fleets.can_serve(units, share);
      if (can != true) is_proven = can.has_value();
      return can.value_or(false);
    };
    double reached = -1;
    for (int step = 1; !is_enough(enough); step *= 2) {
      const double before = std::exchange(reached, fleets.share_served(enough));
      if (enough == kMaxUnits || (before >= 0 && reached <= before + 1e-9 && step > 4)) {
        return fmt::format(
            "No fleet of up to {} was found to serve {:g}%: more units stop helping at {}. Let "
            "people come from farther, or ease the rules.",
            counted(enough, "unit"), 100 * share,
            percent_at_least(std::max({before, reached, 0.0})));
      }
      too_few = std::exchange(enough, std::min(enough + step, kMaxUnits));
    }
    while (enough > too_few + 1) {
      const int middle = (enough + too_few) / 2;
      (is_enough(middle) ? enough : too_few) = middle;
    }
    answer_units = enough;
    return fmt::format("The smallest fleet that serves {:g}% of demand has {}, and serves {}. {}",
                       100 * share, counted(enough, "unit"),
                       percent_at_least(fleets.share_served(enough)),
                       is_proven ? "It is proven that no smaller one can."
                                 : "One fewer might do: time ran out before that was settled.");
  });
}

}  // namespace waystop
