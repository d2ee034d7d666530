// Generalised subtour cuts, for one layer: routes enter a set of sites at least as often as one
// anchor needs them to (needs.h). A drive from home enters every set that it ends in.
//
// They stop a fraction of a route from circling a village, and so earning its visits many times
// for one drive out. Their prices fall on single drives, so a route needs no memory.
#pragma once

#include <span>

#include "bounds/tours/multiplier.h"
#include "bounds/tours/needs.h"

namespace waystop::rounds {

/// The drives that may be taken, by the site at which they end, with how often they are.
struct DriveFlows {
  struct Arc {
    int tail;           ///< The number of sites, for home.
    double reward = 0;  ///< For the sets that it enters.
    double flow = 0;
    double mean_flow = 0;  ///< Over the last few steps.
  };

  [[nodiscard]] int sites() const { return length(first) - 1; }
  [[nodiscard]] std::span<Arc> into(int site) {
    return std::span(arcs).subspan(first[site], first[site + 1] - first[site]);
  }
  [[nodiscard]] std::span<const Arc> into(int site) const {
    return std::span(arcs).subspan(first[site], first[site + 1] - first[site]);
  }

  std::vector<int> first;
  std::vector<Arc> arcs;
};

class EntryCuts {
 public:
  EntryCuts(int sites, int customers)
      : anchors_(sites + customers), sets_of_(sites), is_member_(sites + 1) {}

  /// Sets the reward of each arc.
  void reward(DriveFlows& drives);
  /// The same for the drives to `site` from each site, and from home at the end.
  void rewards_into(int site, std::span<double> rewards) const;
  void set_tolls(Needs& needs) const;

  /// Counts the flows of one course towards the next step.
  void count(const DriveFlows& drives);
  void step(const Needs& needs, double size);
  void scale(double factor);
  /// Drops the cuts that have no price, and adds some that are broken.
  void separate(std::span<const DriveFlows* const> courses, const Needs& needs);

  double work = 0;

 private:
  struct Cut {
    std::vector<int> sites;  ///< In order.
    int anchor = 0;
    std::vector<std::pair<int, int>>
        needs;  ///< The anchor's: a site, and where it is among its needs.
    Multiplier multiplier;
    double entries = 0;
  };

  template <typename Drives, typename Each>
  void for_each_entry(const Cut& cut, Drives& drives, const Each& each);

  void add(std::vector<int> sites, int anchor, const Needs& needs);

  int anchors_;
  std::vector<Cut> cuts_;
  std::vector<std::vector<int>> sets_of_;  ///< By site: the cuts that hold it.
  std::vector<char> is_member_;            ///< By site, and false between uses.
};

}  // namespace waystop::rounds
