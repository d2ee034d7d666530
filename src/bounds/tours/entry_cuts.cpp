#include "bounds/tours/entry_cuts.h"

#include <set>
#include <utility>

namespace waystop::rounds {
namespace {

/// Grows a set from one site. Each step takes the neighbour that leaves the fewest entries.
class SetGrower {
 public:
  struct Found {
    int seed = 0;
    std::vector<int> sites;
    int anchor = 0;
    double depth = 0;
  };

  SetGrower(const Needs& needs, int anchors)
      : needs_(needs),
        edges_(needs.size()),
        entries_(needs.size()),
        ties_(needs.size()),
        needed_(anchors) {}

  void add(const DriveFlows& drives) {
    for (int j = 0; j < drives.sites(); ++j) {
      for (const DriveFlows::Arc& arc : drives.into(j)) {
        if (arc.tail == j) continue;
        entries_[j] += arc.mean_flow;
        if (arc.tail == drives.sites() || arc.mean_flow < tuning::kNegligible) continue;
        edges_[j].push_back({arc.tail, arc.mean_flow});
        edges_[arc.tail].push_back({j, arc.mean_flow});
      }
    }
  }

  /// The deepest cut on the way.
  Found grow(int seed) {
    Found best{.seed = seed};
    std::vector<int> sites;
    std::vector<int> fringe = {seed};
    double entries = 0;
    int size = 0;
    for (int anchor = seed; !fringe.empty() && length(sites) < tuning::kLargestSet;) {
      const auto next =
          std::ranges::min_element(fringe, {}, [&](int j) { return entries_[j] - ties_[j]; });
      const int site = std::exchange(*next, fringe.back());
      fringe.pop_back();
      entries += entries_[site] - ties_[site];
      take(site, fringe);
      sites.push_back(site);
      for (const Need& need : needs_[site]) {
        needed_[need.anchor] += need.amount;
        if (needed_[need.anchor] > needed_[anchor] + tuning::kNegligible) anchor = need.anchor;
      }
      if (needed_[anchor] - entries > best.depth + tuning::kLeastDepth) {
        best = {seed, {}, anchor, needed_[anchor] - entries};
        size = length(sites);
      }
      work += 30 + 2 * length(fringe);
    }
    for (const int j : sites) {
      ties_[j] = 0;
      for (const Need& need : needs_[j]) needed_[need.anchor] = 0;
    }
    for (const int j : fringe) ties_[j] = 0;
    best.sites.assign(sites.begin(), sites.begin() + size);
    std::ranges::sort(best.sites);
    return best;
  }

  double work = 0;

 private:
  struct Edge {
    int site;
    double flow;
  };
  static constexpr double kTaken = -1;

  void take(int site, std::vector<int>& fringe) {
    ties_[site] = kTaken;
    for (const auto [j, flow] : edges_[site]) {
      if (ties_[j] == kTaken) continue;
      if (ties_[j] == 0) fringe.push_back(j);
      ties_[j] += flow;
    }
  }

  const Needs& needs_;
  std::vector<std::vector<Edge>> edges_;
  std::vector<double> entries_;
  std::vector<double> ties_;    ///< The flow between a site and the set, both ways.
  std::vector<double> needed_;  ///< By anchor, within the set.
};

}  // namespace

template <typename Drives, typename Each>
void EntryCuts::for_each_entry(const Cut& cut, Drives& drives, const Each& each) {
  for (const int j : cut.sites) is_member_[j] = 1;
  for (const int j : cut.sites) {
    for (auto& arc : drives.into(j)) each(arc, 1 - is_member_[arc.tail]);
    work += 5 + length(drives.into(j));
  }
  for (const int j : cut.sites) is_member_[j] = 0;
}

void EntryCuts::reward(DriveFlows& drives) {
  for (DriveFlows::Arc& arc : drives.arcs) arc.reward = 0;
  for (const Cut& cut : cuts_) {
    const double price = cut.multiplier.price;
    if (price == 0) continue;
    for_each_entry(cut, drives, [&](auto& arc, int enters) { arc.reward += enters * price; });
  }
}

void EntryCuts::rewards_into(int site, std::span<double> rewards) const {
  double all = 0;
  for (const int at : sets_of_[site]) all += cuts_[at].multiplier.price;
  std::ranges::fill(rewards, all);
  for (const int at : sets_of_[site]) {
    for (const int j : cuts_[at].sites) rewards[j] -= cuts_[at].multiplier.price;
  }
}

void EntryCuts::set_tolls(Needs& needs) const {
  for (std::vector<Need>& own : needs) {
    for (Need& need : own) need.toll = 0;
  }
  for (const Cut& cut : cuts_) {
    for (const auto& [site, at] : cut.needs) needs[site][at].toll += cut.multiplier.price;
  }
}

void EntryCuts::count(const DriveFlows& drives) {
  for (Cut& cut : cuts_) {
    double entries = 0;
    for_each_entry(cut, drives, [&](const auto& arc, int enters) { entries += enters * arc.flow; });
    cut.entries += entries;
  }
}

void EntryCuts::step(const Needs& needs, double size) {
  for (Cut& cut : cuts_) {
    double needed = 0;
    for (const auto& [site, at] : cut.needs) needed += needs[site][at].amount;
    cut.multiplier.step(needed, std::exchange(cut.entries, 0), size);
  }
}

void EntryCuts::add(std::vector<int> sites, int anchor, const Needs& needs) {
  Cut& cut = cuts_.emplace_back(Cut{std::move(sites), anchor});
  for (const int j : cut.sites) {
    const auto need = std::ranges::find(needs[j], anchor, &Need::anchor);
    if (need != needs[j].end())
      cut.needs.emplace_back(j, static_cast<int>(need - needs[j].begin()));
  }
}

void EntryCuts::scale(double factor) {
  for (Cut& cut : cuts_) cut.multiplier.price *= factor;
}

void EntryCuts::separate(std::span<const DriveFlows* const> courses, const Needs& needs) {
  std::erase_if(cuts_, [](const Cut& cut) { return cut.multiplier.price == 0; });
  std::set<std::pair<int, std::vector<int>>> known;
  for (const Cut& cut : cuts_) known.emplace(cut.anchor, cut.sites);
  SetGrower grower(needs, anchors_);
  for (const DriveFlows* drives : courses) grower.add(*drives);
  std::vector<SetGrower::Found> found;
  for (int j = 0; j < length(needs); ++j) {
    if (needs[j].front().amount > tuning::kLeastDepth) found.push_back(grower.grow(j));
  }
  work += grower.work;
  std::ranges::stable_sort(found, std::greater(), &SetGrower::Found::depth);
  // Cuts that overlap move the same routes, and too many would overshoot together.
  std::vector<int> new_sets(needs.size());
  for (auto& [seed, sites, anchor, depth] : found) {
    if (sites.empty() || new_sets[seed] >= tuning::kNewSetsForASite ||
        !known.emplace(anchor, sites).second)
      continue;
    for (const int j : sites) ++new_sets[j];
    add(std::move(sites), anchor, needs);
  }
  for (std::vector<int>& sets : sets_of_) sets.clear();
  for (int at = 0; at < length(cuts_); ++at) {
    for (const int j : cuts_[at].sites) sets_of_[j].push_back(at);
  }
}

}  // namespace waystop::rounds
