#include "bounds/branch_and_price/dual/regions.h"

#include <algorithm>

#include "support/numbers.h"

namespace waystop {
namespace {

/// Sites need no coordinates: two are near if each is cheap for the other's nearest customer.
Matrix<double> site_distances(const ServiceCosts& service_costs) {
  const int sites = service_costs.access.rows();
  Matrix<double> distances(sites, sites);
  for (int j = 0; j < sites; ++j) {
    const auto nearest = static_cast<int>(std::ranges::min_element(service_costs.access[j]) -
                                          service_costs.access[j].begin());
    for (int k = 0; k < sites; ++k) {
      const double cost = std::min(service_costs.access[k][nearest], service_costs.unmet[nearest]);
      distances[j][k] += cost;
      distances[k][j] += cost;
    }
  }
  return distances;
}

/// Groups of sites, each filed under its first, with the mean distance between any two groups.
class Groups {
 public:
  explicit Groups(Matrix<double> distances) : distances_(std::move(distances)) {
    for (int j = 0; j < distances_.rows(); ++j) members_.push_back({j});
  }

  [[nodiscard]] const std::vector<int>& members(int group) const { return members_[group]; }

  /// Of equals, `favourite`, which may be -1.
  [[nodiscard]] int nearest(int group, int favourite) const {
    int best = favourite;
    for (int other = 0; other < length(members_); ++other) {
      if (other == group || members_[other].empty()) continue;
      if (best < 0 || distances_[group][other] < distances_[group][best]) best = other;
    }
    return best;
  }

  void merge(int kept, int gone) {
    const double share =
        1.0 * length(members_[gone]) / (length(members_[kept]) + length(members_[gone]));
    for (int other = 0; other < length(members_); ++other) {
      double& distance = distances_[kept][other];
      distance += share * (distances_[gone][other] - distance);
      distances_[other][kept] = distance;
    }
    members_[kept].insert(members_[kept].end(), members_[gone].begin(), members_[gone].end());
    members_[gone].clear();
  }

 private:
  Matrix<double> distances_;
  std::vector<std::vector<int>> members_;
};

}  // namespace

// Average linkage, by following nearest neighbours until two groups choose each other.
Regions::Regions(const ServiceCosts& service_costs, const Stop& stop)
    : places_(service_costs.access.rows()) {
  Groups groups(site_distances(service_costs));
  std::vector<std::pair<int, int>> first_and_size;
  for (int j = 0; j < length(places_); ++j) first_and_size.emplace_back(j, 1);
  for (std::vector<int> chain; length(groups.members(0)) < length(places_);) {
    stop.check();
    if (chain.empty()) chain.push_back(0);
    const int before = length(chain) > 1 ? chain[chain.size() - 2] : -1;
    const int next = groups.nearest(chain.back(), before);
    if (next != before) {
      chain.push_back(next);
      continue;
    }
    const int kept = std::min(before, chain.back());
    groups.merge(kept, std::max(before, chain.back()));
    first_and_size.emplace_back(kept, length(groups.members(kept)));
    chain.resize(chain.size() - 2);
  }
  order_ = groups.members(0);
  for (int place = 0; place < length(order_); ++place) places_[order_[place]] = place;
  for (const auto& [first, size] : first_and_size) {
    regions_.push_back({places_[first], places_[first] + size});
  }
}

}  // namespace waystop
