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
constexpr int kMostSplits = 1000;
constexpr double kLeastFraction = 1e-4;

int column_of(const Linear& variable) { return variable.terms.front().variable; }
double off_whole(double value) { return std::abs(value - std::round(value)); }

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
  Part all;
  cut(all, kSettle, on_iteration);
  if (all.bound >= goal_.cutoff || units == 0) return;
  const int split = std::clamp(static_cast<int>(relaxation_.value(column_of(fleet))), 0, units - 1);
  std::array<Part, 2> sides = halves(all, column_of(fleet), split);
  Part& fewer = sides[0];
  Part& more = sides[1];
  cut(fewer, kSettle, [&](double /*for some fleets*/) { on_iteration(0); });
  cut(more, kSettle, [&](double bound) { on_iteration(std::min(fewer.bound, bound)); });
  if (fewer.bound >= goal_.cutoff) {
    master_.require(fleet >= split + 1);
  } else if (more.bound >= goal_.cutoff) {
    master_.require(fleet <= split);
  }
  if (goal_.cutoff < kInfinity) branch({fewer, more}, on_iteration);
}

// The parts cover every plan, so the least of their bounds holds for all.
void RelaxedPhase::branch(std::vector<Part> parts,
                          const std::function<void(double)>& on_iteration) {
  const auto weakest = [&] { return std::ranges::min_element(parts, {}, &Part::bound); };
  for (int splits = 0; splits < kMostSplits; ++splits) {
    const Part part = *weakest();
    if (part.bound >= goal_.cutoff || !part.fraction) return;
    parts.erase(weakest());
    for (Part& half : halves(part, part.fraction->first, std::floor(part.fraction->second))) {
      cut(half, kOnlyToCutOff, [](double /*for this half*/) {});
      parts.push_back(std::move(half));
    }
    on_iteration(weakest()->bound);
  }
}

std::array<RelaxedPhase::Part, 2> RelaxedPhase::halves(const Part& part, int column,
                                                       double below) const {
  Limit so_far{column, 0, 1.0 * objective_.first().units()};
  for (const Limit& limit : part.limits) {
    if (limit.column == column) so_far = limit;
  }
  std::array<Part, 2> both = {{{part.limits, part.bound}, {part.limits, part.bound}}};
  both[0].limits.push_back({column, so_far.least, below});
  both[1].limits.push_back({column, below + 1, so_far.most});
  return both;
}

void RelaxedPhase::cut(Part& part, Effort effort, const std::function<void(double)>& on_iteration) {
  impose(part);
  const double tolerance = std::max(kShareOfGap * goal_.gap, kClosestRelaxation);
  double value = 0;
  for (int iteration = 0; iteration < kMostRelaxedIterations; ++iteration) {
    for (Relation& row : std::exchange(waiting_, {})) add(std::move(row));
    if (!relaxation_.solve()) break;
    std::vector<double> values;
    for (int column = 0; column < relaxation_.columns(); ++column)
      values.push_back(relaxation_.value(column));
    const double before = std::exchange(value, objective_.estimate().at(values));
    part.bound = std::max(part.bound, value);
    part.fraction = fraction_in(values);
    on_iteration(part.bound);
    if (value > before) drop_idle_cuts();  // Only then, or it could cycle.
    if (part.bound >= goal_.cutoff) break;
    Separation found = separate(values);
    waiting_ = std::move(found.cuts);
    if (waiting_.empty() || found.value - value <= tolerance * found.value) break;
    if (effort == kOnlyToCutOff && found.value < goal_.cutoff) break;
  }
  if (effort == kSettle) keep_cuts();
}

void RelaxedPhase::impose(const Part& part) {
  for (const Limit& old : std::exchange(imposed_, part.limits))
    relaxation_.set_bounds(old.column, 0, objective_.first().units());
  for (const auto& [column, least, most] : imposed_) relaxation_.set_bounds(column, least, most);
}

// Units seldom move, so a split does most where a site's count is a fraction for long.
std::optional<std::pair<int, double>> RelaxedPhase::fraction_in(
    std::span<const double> values) const {
  const FirstStage& first = objective_.first();
  if (off_whole(first.fleet().at(values)) > kLeastFraction)
    return std::pair(column_of(first.fleet()), first.fleet().at(values));
  std::optional<std::pair<int, double>> fraction;
  double best = 0;
  const int periods = objective_.instance().periods();
  for (int j = 0; j < objective_.instance().sites(); ++j) {
    const auto off = [&](int t) { return off_whole(first.counts(t)[j].at(values)); };
    for (int t = 0; t < periods; ++t) {
      if (off(t) <= kLeastFraction) continue;
      double around = 0;
      for (int u = 0; u < periods; ++u) around += off(u) / (1 + std::abs(u - t));
      if (off(t) * around <= best) continue;
      best = off(t) * around;
      fraction.emplace(column_of(first.counts(t)[j]), first.counts(t)[j].at(values));
    }
  }
  return fraction;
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
