// A mixed-integer program. Its source file is the only one that knows CBC.
#pragma once

#include "paper/linear.h"
#include "support/numbers.h"
#include "support/stop.h"

namespace waystop::paper {

struct MipResult {
  bool finished = false;       ///< Within the gap asked for. Otherwise it was stopped.
  std::vector<double> values;  ///< Of the best solution; empty if none was found.
  double bound = -kInfinity;   ///< Proven, to CBC's tolerances, even if it was stopped.
};

class Mip {
 public:
  Linear continuous(double lower = 0, double upper = kInfinity);
  /// Lower ranks are branched on first.
  Linear binary(int rank = 2);
  void require(const Row& row);

  /// The program must be feasible and bounded. `gap` is relative.
  [[nodiscard]] MipResult minimise(const Linear& objective, double gap, const Stop& stop) const;

 private:
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<int> binaries_;
  std::vector<int> ranks_;
  // The matrix, row after row.
  std::vector<int> starts_ = {0};
  std::vector<int> variables_;
  std::vector<double> factors_;
  std::vector<double> row_lower_;
  std::vector<double> row_upper_;
};

}  // namespace waystop::paper
