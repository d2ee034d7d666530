#include "paper/local_search.h"

#include <map>

#include "support/numbers.h"
#include "support/random.h"

namespace waystop::paper {
namespace {

constexpr int kKicksPerUnit = 15;
/// The share of the way that the weights move towards each new worst case.
constexpr double kWeightStep = 0.3;
/// Outcomes with less than this share of their period's heaviest weight are passed over.
constexpr double kNegligibleWeight = 0.01;

/// The stops that gain most in all, given what each would gain: [period][site].
std::vector<int> best_route(const Matrix<double>& gain, const Matrix<double>& lost) {
  struct End {
    double gain = 0;
    int period = -1;
    int site = kNotServing;
  };
  Matrix<End> best_by(gain.rows(), gain.columns());  // Of routes that end at a site by a period.
  Matrix<End> before = best_by;
  End best;
  for (int t = 0; t < gain.rows(); ++t) {
    for (int j = 0; j < gain.columns(); ++j) {
      for (int k = 0; k < gain.columns(); ++k) {
        const double latest = t - 1 - (k == j ? 0 : lost[k][j]);
        if (latest < 0) continue;
        const End& earlier = best_by[static_cast<int>(latest)][k];
        if (earlier.gain > before[t][j].gain) before[t][j] = earlier;
      }
      const End here{before[t][j].gain + gain[t][j], t, j};
      best_by[t][j] = t > 0 && best_by[t - 1][j].gain >= here.gain ? best_by[t - 1][j] : here;
      if (here.gain > best.gain) best = here;
    }
  }
  std::vector<int> stops(gain.rows(), kNotServing);
  for (End at = best; at.period >= 0; at = before[at.period][at.site]) stops[at.period] = at.site;
  return stops;
}

class FirstPlanSearch {
 public:
  using Listener = std::function<void(const Plan&, const Evaluation&)>;

  FirstPlanSearch(Evaluator& evaluator, int most_units, const Stop& stop, const Listener& on_better)
      : evaluator_(evaluator),
        instance_(evaluator.instance()),
        most_units_(most_units),
        stop_(stop),
        on_better_(on_better),
        weights_(evaluator.demand().nominal()),
        costs_(instance_.periods()) {}

  void run() {
    offer({});
    while (length(best_.units) < most_units_) {
      Plan plan = best_;
      plan.units.push_back({.stops = std::vector(instance_.periods(), kNotServing)});
      if (!offer(descended(std::move(plan)))) break;
    }
    for (int kick = 0; kick < kKicksPerUnit * (1 + length(best_.units)); ++kick)
      offer(descended(kicked(best_)));
  }

 private:
  /// Takes out up to three units, and parks as many at random, give or take one.
  Plan kicked(Plan plan) {
    const int change = random_.below(4) == 0 ? 2 * random_.below(2) - 1 : 0;
    const int size = std::clamp(length(plan.units) + change, 0, most_units_);
    for (int out = 1 + random_.below(3); out > 0 && !plan.units.empty(); --out)
      plan.units.erase(plan.units.begin() + random_.below(length(plan.units)));
    while (length(plan.units) < size) {
      const int site = random_.below(instance_.sites());
      plan.units.push_back({.stops = std::vector(instance_.periods(), site)});
    }
    return plan;
  }

  Plan descended(Plan plan) {
    for (double before = kInfinity; estimate(plan) < before * (1 - 1e-9);) {
      before = estimate(plan);
      for (Unit& unit : plan.units) {
        std::ranges::fill(unit.stops, kNotServing);
        unit.stops = best_route(gains(instance_.count(plan)), instance_.travel.lost());
      }
    }
    return plan;
  }

  /// Of one more unit at each site.
  Matrix<double> gains(const Counts& counts) {
    Matrix<double> gain(instance_.periods(), instance_.sites());
    for (int t = 0; t < gain.rows(); ++t) {
      std::vector<int> layout(counts[t].begin(), counts[t].end());
      const double without = instance_.idle_cost + period_cost(t, layout);
      for (int j = 0; j < gain.columns(); ++j) {
        ++layout[j];
        gain[t][j] = without - period_cost(t, layout);
        --layout[j];
      }
    }
    return gain;
  }

  /// At most the plan's exact value.
  double estimate(const Plan& plan) {
    const Counts counts = instance_.count(plan);
    const CostParts first = instance_.first_stage_cost(plan);
    double cost = first.fleet + first.moving;
    for (int t = 0; t < counts.rows(); ++t)
      cost += period_cost(t, {counts[t].begin(), counts[t].end()});
    return cost;
  }

  double period_cost(int t, const std::vector<int>& layout) {
    if (const auto known = costs_[t].find(layout); known != costs_[t].end()) return known->second;
    stop_.check();
    transport_.park(instance_.service_costs, layout);
    const double heaviest = weights_[t].empty() ? 0 : std::ranges::max(weights_[t]);
    double cost = 0;
    for (int outcome = 0; outcome < length(weights_[t]); ++outcome) {
      if (weights_[t][outcome] <= kNegligibleWeight * heaviest) continue;
      cost += weights_[t][outcome] * evaluator_.demand().outcome_cost(t, outcome, transport_);
    }
    return costs_[t][layout] = cost;
  }

  /// True if it is the best so far.
  bool offer(Plan plan) {
    const double to_beat = least_ * (1 - 1e-9);
    if (estimate(plan) >= to_beat) return false;
    for (int m = 0; m < length(plan.units); ++m) plan.units[m].id = std::to_string(m + 1);
    const Assessment exact = evaluator_.assess(plan, stop_);
    if (evaluator_.demand().adaptive()) {
      weights_ = towards(weights_, exact.worst_weights, kWeightStep);
      for (auto& known : costs_) known.clear();
    }
    if (exact.evaluation.objective() >= to_beat) return false;
    least_ = exact.evaluation.objective();
    best_ = std::move(plan);
    on_better_(best_, exact.evaluation);
    return true;
  }

  Evaluator& evaluator_;
  const Instance& instance_;
  int most_units_;
  const Stop& stop_;
  const Listener& on_better_;
  Weights weights_;
  std::vector<std::map<std::vector<int>, double>> costs_;  ///< Of layouts, by period.
  Transport transport_;
  Random random_{1};
  Plan best_;
  double least_ = kInfinity;
};

}  // namespace

void search_locally(Evaluator& evaluator, int most_units, const Stop& stop,
                    const std::function<void(const Plan&, const Evaluation&)>& on_better) {
  FirstPlanSearch(evaluator, most_units, stop, on_better).run();
}

}  // namespace waystop::paper
