#pragma once

#include <functional>

#include "risk/evaluator.h"
#include "support/numbers.h"

namespace waystop {

/// The best plan so far. A plan gets in only by being checked and priced exactly,
/// so whenever the search stops, the answer is ready.
class Incumbent {
 public:
  Incumbent(Evaluator& evaluator, double gap, std::function<void()> on_change)
      : evaluator_(evaluator), gap_(gap), on_change_(std::move(on_change)) {}

  /// Prices `plan` exactly, and keeps it if it is the best so far.
  Assessment offer(const Plan& plan, const Stop& stop);

  /// Takes the same stops, shared out otherwise among the units, and prices their routes afresh.
  void reassign(Plan plan);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const Evaluation& evaluation() const { return best_.evaluation; }
  [[nodiscard]] const Weights& worst_weights() const { return best_.worst_weights; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] double gap() const { return gap_; }
  /// A part of the search whose bound reaches this is finished: it is within the gap asked for.
  [[nodiscard]] double cutoff() const { return objective_ * (1 - 0.999 * gap_); }

 private:
  Evaluator& evaluator_;
  double gap_;
  std::function<void()> on_change_;
  Plan plan_;
  Assessment best_;
  double objective_ = kInfinity;
};

}  // namespace waystop
