#include "plans/annealing/partition.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// Calls `each(site, customer, saving)` for the pairs that save anything.
template <typename Each>
void for_each_link(const ServiceCosts& costs, const Each& each) {
  for (int j = 0; j < costs.sites(); ++j) {
    for (int i = 0; i < costs.customers(); ++i) {
      if (costs.access[j][i] < costs.unmet[i]) each(j, i, costs.unmet[i] - costs.access[j][i]);
    }
  }
}

/// Disjoint sets with a limit on their size.
class Clusters {
 public:
  Clusters(int sites, int largest)
      : parents_(counting(0, sites)), sizes_(sites, 1), largest_(largest) {}

  int root(int site) {
    while (parents_[site] != site) site = parents_[site] = parents_[parents_[site]];
    return site;
  }
  void join(int one, int other) {
    const auto [low, high] = std::minmax({root(one), root(other)});
    if (low == high || sizes_[low] + sizes_[high] > largest_) return;
    parents_[high] = low;
    sizes_[low] += sizes_[high];
  }

 private:
  std::vector<int> parents_;
  std::vector<int> sizes_;
  int largest_;
};

struct Tie {
  double strength;
  int site;
  int other;
};

Partition joined(const ServiceCosts& costs, std::span<const int> homes, std::span<const Tie> ties,
                 int largest) {
  Clusters clusters(costs.sites(), largest);
  for (const Tie& tie : ties) clusters.join(tie.site, tie.other);
  for_each_link(costs, [&](int j, int i, double) { clusters.join(j, homes[i]); });
  Partition parts;
  for (int j = 0; j < costs.sites(); ++j)
    parts.of_site.push_back(clusters.root(j) == j ? parts.parts++
                                                  : parts.of_site[clusters.root(j)]);
  for (const int home : homes) parts.of_customer.push_back(home < 0 ? -1 : parts.of_site[home]);
  double all = 0;
  double cut = 0;
  for_each_link(costs, [&](int j, int i, double saving) {
    all += saving;
    cut += parts.of_site[j] != parts.of_customer[i] ? saving : 0;
  });
  parts.share_cut = cut > 0 ? cut / all : 0;
  return parts;
}

}  // namespace

// Kruskal's method, on each customer's best few links.
Partition partition(const ServiceCosts& costs, int largest, Random& random) {
  std::vector<std::vector<Tie>> best(costs.customers());
  for_each_link(costs, [&](int j, int i, double saving) {
    std::vector<Tie>& own = best[i];
    if (length(own) == tuning::kQuickSites) {
      if (saving <= own.back().strength) return;
      own.pop_back();
    }
    own.insert(std::ranges::upper_bound(own, saving, std::greater(), &Tie::strength),
               {saving, j, j});
  });
  std::vector<int> homes;
  std::vector<Tie> ties;
  for (const std::vector<Tie>& own : best) {
    homes.push_back(own.empty() ? -1 : own.front().site);
    for (const Tie& tie : own)
      ties.push_back(
          {tie.strength * (1 + tuning::kTieNoise * random.uniform()), tie.site, homes.back()});
  }
  std::ranges::stable_sort(ties, std::greater(), &Tie::strength);
  for (;; largest *= 2) {
    Partition parts = joined(costs, homes, ties, largest);
    if (parts.share_cut <= tuning::kMostShareCut) return parts;
  }
}

}  // namespace waystop::rounds
