// A part of one period's layouts, as a search narrows it down: limits on the units at single
// sites, and quotas for regions of several.
//
// A cut is convex in each site's count and the regions are nested, so greedy steps find the
// cheapest layout exactly: start from the best without quotas, mend each quota from the smallest
// region up by adding the best unit or removing the worst, and last settle the total the same way.
#pragma once

#include <bitset>

#include "bounds/branch_and_price/dual/choose_layout.h"
#include "bounds/branch_and_price/dual/regions.h"
#include "support/numbers.h"

namespace waystop {

/// Parts the layouts with at most `limit` units in a region from those with more.
struct Split {
  int region = -1;  ///< An index into `Regions::all()`.
  int limit = 0;
};

class Quotas {
 public:
  struct Quota {
    Regions::Region region;
    int lower = 0;
    int upper = kAnyNumber;
  };

  Quotas(const Regions& regions, Choices choices)
      : regions_(regions), choices_(std::move(choices)) {}

  /// The limits on single sites, and on the total.
  [[nodiscard]] const Choices& sites() const { return choices_; }

  /// From small regions to large. A region is a run of places in `order`.
  [[nodiscard]] std::span<const Quota> all() const { return quotas_; }
  [[nodiscard]] std::span<const int> order() const { return regions_.order(); }

  /// Keeps to one side of `split`, until `undo`.
  void take_side(const Split& split, bool above);
  void undo();

  /// As `choose_layout`, but infinite if no layout fits.
  double choose(const Cut& cut, std::span<const double> duals, std::span<int> layout) const;
  /// The fewest and the most units that a layout can have. At least one must fit.
  [[nodiscard]] std::pair<int, int> totals() const;
  /// Parts the layouts with at most `limit` units in all from those with more.
  [[nodiscard]] Split split_total(int limit) const { return {length(regions_.all()) - 1, limit}; }
  /// Where most gain is in doubt between the layouts whose mean is `mean`.
  [[nodiscard]] Split split(std::span<const double> mean, const Cut& cut) const;

  /// One side of a split on a single site.
  struct Fixing {
    Split split;
    bool above;
  };
  /// Reduced-cost fixing. `layout` is the choice under `cut` and `duals`, and every layout on the
  /// other side of a fixing costs at least `room` more under them.
  [[nodiscard]] std::vector<Fixing> fixings(const Cut& cut, std::span<const double> duals,
                                            std::span<const int> layout, double room) const;

 private:
  struct Change {
    int* limit;  ///< A site's, and what it was. Without one, the index of a quota.
    int was;
  };

  /// Which of the quotas around a site are at their upper limit, and which at their lower.
  struct Limits {
    std::bitset<64> full;
    std::bitset<64> bare;
  };

  [[nodiscard]] std::vector<Limits> limits_met(std::span<const int> layout) const;

  const Regions& regions_;
  Choices choices_;
  std::vector<Quota> quotas_;  ///< From small regions to large.
  std::vector<Change> changes_;
};

}  // namespace waystop
