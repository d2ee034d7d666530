#include "bounds/branch_and_cut/capacity_cuts.h"

#include <cmath>
#include <numeric>

#include "bounds/branch_and_cut/tuning.h"

namespace waystop {
namespace {

constexpr double kNoFlow = 1e-7;
/// Of the demand, added to each cut's limit. It is far more than rounding can take away.
constexpr double kRoundingMargin = 1e-12;

/// F of the header.
struct Rounding {
  Rounding(double demand, double by) : divisor(by), remainder(std::fmod(demand, by)) {}
  [[nodiscard]] double operator()(double amount) const {
    const double rest = std::fmod(amount, divisor);
    return remainder * std::round((amount - rest) / divisor) + std::min(remainder, rest);
  }

  double divisor;
  double remainder;
};

struct CandidateCut {
  double depth = 0;  ///< About how far it cuts the solution off, in units.
  double divisor = 0;
  std::vector<int> sites;
  std::vector<int> places;  ///< Indices into the scenario's.
};

/// Finds the cuts of one scenario.
class Separator {
 public:
  Separator(const Instance& instance, const RouteProgram& routes,
            const DemandProgram::ScenarioColumns& scenario, std::span<const double> values)
      : instance_(instance),
        types_(instance.types),
        routes_(routes),
        window_(scenario.window),
        places_(scenario.places),
        values_(values),
        shares_(instance.sites(), length(places_)) {
    for (int i = 0; i < length(places_); ++i) {
      for (int rank = 0; rank < length(places_[i].sites); ++rank)
        shares_[places_[i].sites[rank]][i] =
            values[places_[i].first_column + rank] / places_[i].demand;
    }
    for (int j = 0; j < shares_.rows(); ++j) {
      if (sum(shares_[j]) > kNoFlow) serving_.push_back(j);
    }
  }

  void add_cuts(std::vector<CuttingPlane>& cuts) const {
    std::vector<CandidateCut> found;
    for (const int seed : serving_) found.push_back(deepest_around(seed));
    std::vector<int> all(shares_.rows());
    std::iota(all.begin(), all.end(), 0);
    found.push_back(deepest_for(all, shares_of(all)));
    std::ranges::stable_sort(found, std::greater(), &CandidateCut::depth);
    const auto alike = [](const CandidateCut& a, const CandidateCut& b) {
      return a.sites == b.sites;
    };
    found.erase(std::unique(found.begin(), found.end(), alike), found.end());
    for (int at = 0; at < std::min(length(found), tuning::kCutsForAScenario); ++at) {
      if (found[at].depth > tuning::kLeastCutDepth) cuts.push_back(cut_of(found[at]));
    }
  }

 private:
  /// How much of each place's demand the sites serve.
  [[nodiscard]] std::vector<double> shares_of(std::span<const int> sites) const {
    std::vector<double> shares(places_.size());
    for (const int j : sites)
      std::ranges::transform(shares, shares_[j], shares.begin(), std::plus());
    return shares;
  }

  /// The site outside `sites` that has most places in common with them, if any has one.
  [[nodiscard]] std::optional<int> neighbour(std::span<const int> sites,
                                             std::span<const double> shares) const {
    std::optional<int> best;
    double most = kNoFlow;
    for (const int j : serving_) {
      const double common = std::ranges::binary_search(sites, j) ? 0 : dot(shares, shares_[j]);
      if (common <= most) continue;
      best = j;
      most = common;
    }
    return best;
  }

  [[nodiscard]] CandidateCut deepest_around(int seed) const {
    CandidateCut best;
    std::vector<int> sites;
    for (std::optional<int> next = seed; next && length(sites) < tuning::kMostSitesInACut;) {
      sites.insert(std::ranges::upper_bound(sites, *next), *next);
      const std::vector<double> shares = shares_of(sites);
      if (CandidateCut one = deepest_for(sites, shares); one.depth > best.depth)
        best = std::move(one);
      next = neighbour(sites, shares);
    }
    return best;
  }

  /// Tries the places with the largest shares first, and each capacity as the divisor.
  [[nodiscard]] CandidateCut deepest_for(std::span<const int> sites,
                                         std::span<const double> shares) const {
    std::vector<int> order;
    for (int i = 0; i < length(shares); ++i) {
      if (shares[i] > kNoFlow) order.push_back(i);
    }
    std::ranges::stable_sort(order, std::greater(), [&](int i) { return shares[i]; });
    const std::vector<double> units = units_at(sites);
    CandidateCut best{.sites = {sites.begin(), sites.end()}};
    const double built = buildings_at(sites);
    double demand = 0;
    double left = 0;
    for (int count = 1; count <= length(order); ++count) {
      const int i = order[count - 1];
      demand += places_[i].demand;
      left += places_[i].demand * (1 - shares[i]);
      if (demand <= built) continue;
      for (const UnitType& type : types_) {
        const Rounding round(demand - built, type.capacity);
        double excess = round(demand - built) - left;
        for (int k = 0; k < length(units); ++k) excess -= round(types_[k].capacity) * units[k];
        const double depth = excess / (std::sqrt(length(sites)) * type.capacity);
        if (!(depth > best.depth)) continue;
        best.depth = depth;
        best.divisor = type.capacity;
        best.places.assign(order.begin(), order.begin() + count);
      }
    }
    return best;
  }

  [[nodiscard]] double buildings_at(std::span<const int> sites) const {
    double capacity = 0;
    for (const int j : sites) capacity += instance_.building(window_, j);
    return capacity;
  }

  /// By type.
  [[nodiscard]] std::vector<double> units_at(std::span<const int> sites) const {
    std::vector<double> units(types_.size());
    for (int type = 0; type < length(units); ++type) {
      for (const int j : sites) units[type] += values_[routes_.periods_served(type, window_, j)];
    }
    return units;
  }

  [[nodiscard]] CuttingPlane cut_of(const CandidateCut& candidate) const {
    CuttingPlane cut;
    double demand = 0;
    for (const int i : candidate.places) {
      demand += places_[i].demand;
      for (int rank = 0; rank < length(places_[i].sites); ++rank) {
        if (std::ranges::binary_search(candidate.sites, places_[i].sites[rank]))
          cut.entries.push_back({places_[i].first_column + rank, 1});
      }
    }
    const double beyond = demand - buildings_at(candidate.sites);
    const Rounding round(beyond, candidate.divisor);
    for (int type = 0; type < length(types_); ++type) {
      for (const int j : candidate.sites)
        cut.entries.push_back(
            {routes_.periods_served(type, window_, j), -round(types_[type].capacity)});
    }
    cut.upper = demand * (1 + kRoundingMargin) - round(beyond);
    return cut;
  }

  const Instance& instance_;
  std::span<const UnitType> types_;
  const RouteProgram& routes_;
  int window_;
  std::span<const DemandProgram::ScenarioColumns::Place> places_;
  std::span<const double> values_;
  Matrix<double> shares_;     ///< Of the demand, by [site][place].
  std::vector<int> serving_;  ///< The sites that have any.
};

}  // namespace

std::vector<CuttingPlane> capacity_cuts(const Instance& instance, const RouteProgram& routes,
                                        const DemandProgram& demand,
                                        std::span<const double> values) {
  std::vector<CuttingPlane> cuts;
  for (const DemandProgram::ScenarioColumns& scenario : demand.scenarios())
    Separator(instance, routes, scenario, values).add_cuts(cuts);
  return cuts;
}

}  // namespace waystop
