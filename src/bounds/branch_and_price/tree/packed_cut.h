#pragma once

#include "bounds/branch_and_price/dual/cut.h"

namespace waystop {

/// A cut in a fifth of the space. Gains are rounded up to single precision, so it still holds.
class PackedCut {
 public:
  PackedCut() = default;
  explicit PackedCut(const Cut& cut);

  [[nodiscard]] bool empty() const { return plain_.empty(); }
  [[nodiscard]] std::int64_t bytes() const;
  void unpack(Cut& cut) const;

 private:
  /// The gains of a site that is anchored at one unit, as nearly all are.
  struct Plain {
    float first;
    float after;
  };

  double constant_ = 0;
  int useful_ = kAnyNumber;
  std::vector<Plain> plain_;
  std::vector<std::pair<int, SiteGain>> crowded_;
};

}  // namespace waystop
