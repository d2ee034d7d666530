#pragma once

#include "plans/rerouting/reroute.h"
#include "plans/rerouting/working_plan.h"

namespace waystop {

/// One unit's best stops in a gap of its route, given all the others: what they save in demand,
/// less the penalties on rows that are still broken.
class BestResponse {
 public:
  /// The unit must be idle in `gap`. All must outlive this, and the plan must not change.
  BestResponse(const Instance& instance, const QuotaRows& rows, std::span<const double> penalties,
               WindowCosts& costs, const WorkingPlan& plan, int unit, Span gap);

  /// The unit's whole route. None if the gap cannot be bridged.
  std::optional<std::vector<int>> find(const Network& network, double money_price);

 private:
  [[nodiscard]] double saving(const PathStay& visit) const;
  double penalty(const PathStay& visit);
  void tally(const PathStay& visit, int sign);
  bool settle(std::span<const int> stops);

  const Instance& instance_;
  const QuotaRows& rows_;
  std::span<const double> penalties_;
  WindowCosts& costs_;
  const WorkingPlan& plan_;
  int unit_;
  int type_;
  Span gap_;
  std::vector<const StaySavings*> savings_;  ///< By window; null outside the gap.
  /// The rows that matter and that one more unit would count in, by [period of the gap][site].
  Matrix<std::vector<int>> counts_in_;
  std::vector<int> added_;  ///< To each row, by the path being priced.
};

}  // namespace waystop
