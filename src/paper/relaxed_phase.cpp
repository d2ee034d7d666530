#include "paper/relaxed_phase.h"

#include <cmath>

namespace waystop::paper {
namespace {

/// The relaxation is solved to this share of the gap, but no closer than the next figure.
constexpr double kShareOfGap = 0.05;
constexpr double kClosestRelaxation = 1e-4;
constexpr int kMostRelaxedIterations = 500;
/// A cut is dropped once it has been slack for so many iterations.
constexpr int kPatience = 4;

}  // namespace

RelaxedPhase::RelaxedPhase(Program& master, const DualObjective& objective, const Goal& goal,
                           const Stop& stop)
    : master_(master),
      objective_(objective),
      goal_(goal),
      stop_(stop),
      trials_(objective.instance(), objective.aids().strong_cuts, stop),
      relaxation_(master, stop) {
  for (const auto& [column, cost] : merged_terms(objective.estimate()))
    relaxation_.set_cost(column, cost);
}

void RelaxedPhase::run(const std::function<void(double)>& on_iteration) {
  const Linear& fleet = objective_.first().fleet();
  const int units = objective_.first().units();
  if (cut_fleets(0, units, on_iteration) >= goal_.cutoff || units == 0) return;
  const double size = relaxation_.value(fleet.terms.front().variable);
  const int split = std::clamp(static_cast<int>(size), 0, units - 1);
  const double fewer = cut_fleets(0, split, [&](double /*for some fleets*/) { on_iteration(0); });
  const double more =
      cut_fleets(split + 1, units, [&](double bound) { on_iteration(std::min(fewer, bound)); });
  if (fewer >= goal_.cutoff) {
    master_.require(fleet >= split + 1);
  } else if (more >= goal_.cutoff) {
    master_.require(fleet <= split);
  }
}

double RelaxedPhase::cut_fleets(double least, double most,
                                const std::function<void(double)>& on_iteration) {
  relaxation_.set_bounds(objective_.first().fleet().terms.front().variable, least, most);
  const double tolerance = std::max(kShareOfGap * goal_.gap, kClosestRelaxation);
  double bound = 0;
  for (int iteration = 0; iteration < kMostRelaxedIterations && relaxation_.solve(); ++iteration) {
    std::vector<double> values;
    for (int column = 0; column < relaxation_.columns(); ++column)
      values.push_back(relaxation_.value(column));
    const double before = std::exchange(bound, objective_.estimate().at(values));
    on_iteration(bound);
    if (bound > before) drop_idle_cuts();  // Only then, or it could cycle.
    if (bound >= goal_.cutoff) break;
    Separation found = separate(values);
    if (found.cuts.empty() || found.value - bound <= tolerance * found.value) break;
    for (Relation& row : found.cuts) add(std::move(row));
  }
  keep_cuts();
  return bound;
}

Separation RelaxedPhase::separate(std::span<const double> values) {
  return objective_.separate(
      values, [&](int t, std::span<const Cell> cells, std::span<const double> counts) {
        if (!objective_.aids().mccormick) return trials_.search(t, cells, counts);
        return std::vector{
            solve_subproblem(objective_.instance(), cells, counts, objective_.aids(), stop_)};
      });
}

void RelaxedPhase::add(Relation row) {
  relaxation_.add_row(-kInfinity, -row.difference.constant, merged_terms(row.difference));
  cuts_.push_back({std::move(row)});
}

void RelaxedPhase::drop_idle_cuts() {
  std::vector<int> idle;
  int row = relaxation_.rows() - length(cuts_);
  for (Cut& cut : cuts_) {
    cut.slack_for = relaxation_.is_slack(row) ? cut.slack_for + 1 : 0;
    if (cut.slack_for >= kPatience) idle.push_back(row);
    ++row;
  }
  relaxation_.remove_rows(idle);
  std::erase_if(cuts_, [](const Cut& cut) { return cut.slack_for >= kPatience; });
}

void RelaxedPhase::keep_cuts() {
  for (Cut& cut : cuts_) {
    if (!std::exchange(cut.in_master, true)) master_.require(cut.row);
  }
}

}  // namespace waystop::paper
