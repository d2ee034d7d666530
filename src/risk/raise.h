// The worst set of customers to raise from one sample to their highs, at a price rho on the rise:
//
//   max over S of  Q(sample + rise_S) - rho * |rise_S|.
//
// Q is supermodular, so raising customers one by one in any order, and noting what each adds, gives
// a vector x with Q(sample + rise_S) <= Q(sample) + x(S) for every S. So does any mixture of such
// vectors, and sum of max(0, x_i - rho * rise_i) then bounds the gain from above. The mixture that
// minimises sum of x_i^2 / rise_i makes that bound exact for every rho at once (Fujishige), and
// Wolfe's algorithm approaches it. Each order tried also offers its prefixes as sets, so the search
// stops as soon as one of them meets the bound at the rho in hand.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "risk/budget.h"
#include "risk/min_norm_point.h"
#include "service/transport.h"
#include "support/stop.h"

namespace waystop {

class RaiseSearch {
 public:
  RaiseSearch() = default;
  /// `transport` has the period's units parked, here and below.
  RaiseSearch(std::span<const double> sample, std::span<const double> high, Transport& transport);

  /// The sets found so far. The first is the empty one.
  [[nodiscard]] const std::vector<Move>& moves() const { return moves_; }
  [[nodiscard]] std::vector<double> demand(int move) const;

  /// Tries one more order, unless the best set at `price` is known. True if it did.
  bool probe(double price, Transport& transport);
  /// Searches until the best of `moves` at `price` is proven best of all. True if it added any.
  bool refine(double price, Transport& transport, const Stop& stop);
  /// Every set that up to `walks` orders pass. Enough of them pass the best set for every price.
  std::vector<Move> survey(int walks, Transport& transport, const Stop& stop);

 private:
  /// The customers in the order raised, and the move after each number of them.
  struct Walk {
    std::vector<int> order;
    std::vector<Move> prefixes;
  };

  Walk walk(Transport& transport);
  void keep_best(const Walk& walk, double price);
  /// Finds the best set, if the bound leaves few enough customers undecided.
  bool finish_apart(double price, Transport& transport, const Stop& stop);
  [[nodiscard]] bool is_proven(double price) const;
  [[nodiscard]] bool beats_all(const Move& move, double price) const;
  /// What raising `customers_[at]` adds to the bound: x_i - rho * rise_i.
  [[nodiscard]] double margin(int at, double price) const;
  /// From the best of `moves` up to the bound.
  [[nodiscard]] double gap(double price) const;
  [[nodiscard]] double best_gain(double price) const;
  [[nodiscard]] double rise(int customer) const { return high_[customer] - sample_[customer]; }

  std::span<const double> sample_;
  std::span<const double> high_;
  std::vector<int> customers_;  ///< Those below their high.
  std::vector<Move> moves_;
  std::vector<std::vector<int>> sets_;
  /// Coordinates are (x_i - mean_rate_ * rise_i) / sqrt(rise_i). The shift is along the normal of
  /// the plane that holds every x, so it moves no minimiser and saves digits.
  std::optional<MinNormPoint> mixture_;
  double mean_rate_ = 0;
  double proven_price_ = 0;
  bool converged_ = false;
};

}  // namespace waystop
