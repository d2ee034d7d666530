// The sites' side of the dual. At given prices each slot chooses a level, and buys the stays that
// make it up. A regular site chooses one pattern and one length for all its slots.
#pragma once

#include "bounds/tours/multiplier.h"
#include "bounds/tours/needs.h"
#include "bounds/tours/slots.h"

namespace waystop::rounds {

class Requests {
 public:
  struct Prices {
    const Matrix<Multiplier>& stays;  ///< [layer][kind].
    std::span<const Multiplier> quotas;
    std::span<const double> prizes;  ///< By level.
  };

  /// All must outlive this. It reads the tolls of the sites' own `needs`, and sets their amounts.
  Requests(const Instance& instance, const Slots& slots, std::span<Needs> needs);

  /// Returns what the sites gain in all, which at a temperature of 0 is the most that they can.
  double choose(const Prices& prices, double temperature);

  // The means of that choice.
  Matrix<double> stays;         ///< [layer][kind].
  std::vector<double> levels;   ///< The probability of each.
  std::vector<double> credits;  ///< By quota.
  double work = 0;

 private:
  struct Use {
    int layer;
    int site;
    int periods;
    int entries;
  };

  double choose_level(const Prices& prices, double temperature, int layer, int site);
  double choose_pattern(const Prices& prices, double temperature, int site);
  /// Calls `each(pattern, length, whether each visit has a shift of its own)`.
  template <typename Each>
  void for_each_pattern(int site, const Each& each) const;
  [[nodiscard]] double gain_of(const Prices& prices, const Use& use) const;
  void record(const Use& use, double probability);

  const Instance& instance_;
  const Slots& slots_;
  std::span<Needs> needs_;  ///< By layer.
  std::vector<double> options_;
  std::vector<double> cheapest_;   ///< By level: minus the price of stays that reach it.
  std::vector<double> last_stay_;  ///< [level][length]: the probability that those end with it.
};

}  // namespace waystop::rounds
