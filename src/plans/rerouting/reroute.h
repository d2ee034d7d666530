// The cheapest way for one unit to fill a gap in its route, as a shortest path in the network.
//
// What serving is worth may depend on where the unit has served already, in a window or towards a
// quota. Each node keeps only its best path so far, and a stay is priced given that path. So the
// path is exactly the cheapest where stays are independent, and otherwise a good one.
#pragma once

#include <functional>

#include "instance/stay_arcs.h"

namespace waystop {

/// A stay, linked to those before it in the gap.
struct PathStay {
  const PathStay* before;
  int site;
  int first;
  int end;

  /// Those from `from` up to, but not, `to` in which this stay or an earlier one serves at its
  /// site.
  [[nodiscard]] int periods_there(int from, int to) const {
    int periods = 0;
    for (const PathStay* past = this; past != nullptr && past->end > from; past = past->before) {
      if (past->site == site)
        periods += std::max(0, std::min(past->end, to) - std::max(past->first, from));
    }
    return periods;
  }
};

/// `stops` must be idle in `gap`. `cost` is that of a stay, without fees and driving, and infinite
/// where it is not allowed. None if the stops on either side cannot be joined. Fees and driving are
/// multiplied by `money_price`.
std::optional<std::vector<int>> reroute(const Network& network, const Travel& travel,
                                        std::vector<int> stops, Span gap,
                                        const std::function<double(const PathStay&)>& cost,
                                        double money_price = 1);

}  // namespace waystop
