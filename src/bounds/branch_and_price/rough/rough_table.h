// A sparse table in 16-bit numbers, for steps that only look for good multipliers. No bound rests
// on it. Sixteen scenarios stand side by side, and line by line each lists its visits, so every
// site reads the same prices in the same order, and nothing is gathered or scattered.
#pragma once

#include "bounds/branch_and_price/dual/multipliers.h"

namespace waystop {

class RoughTable {
 public:
  /// Sixteen floats: one for the lower half of each 32-bit lane, and one for the upper.
  using Line = std::array<Lanes, 2>;

  /// A site's unit number `unit`, counted from 1.
  struct Unit {
    int site;
    int unit;
  };
  /// What a unit earns in the mean, and the most that one more could.
  struct Gain {
    float own;
    float next;
  };

  [[nodiscard]] static bool suits(const SiteReach& reach, const ScenarioTable& table);
  RoughTable(const SiteReach& reach, const ScenarioTable& table);

  /// Prices and gains are counted in these.
  [[nodiscard]] double quantum() const { return quantum_; }

  /// Starts from these multipliers, with no direction.
  void load(const Multipliers& multipliers);
  /// Remembers the present prices for `kept`.
  void keep() { kept_ = prices_; }
  [[nodiscard]] Multipliers kept() const;

  /// The mean price of all demand.
  [[nodiscard]] float price_of_demand() const { return price_of_demand_; }
  /// The mean price of a visit, if none counts for more than `most`.
  [[nodiscard]] float typical_price(float most) const;
  void find_gains(std::span<const Unit> units, std::span<Gain> gains);
  /// Blends what `chosen` leave out into the direction, and moves the prices along that. They are
  /// the last unit at each site in use, as indices into the `units` whose gains were last found.
  void move(std::span<const Unit> units, std::span<const int> chosen, float blend, float stride);

 private:
  /// Where a visit lies here, and in the table.
  struct Cell {
    int line;
    int lane;
    int scenario;
    int row;
  };

  [[nodiscard]] int blocks() const { return static_cast<int>(weights_.size()); }
  void lay_out();
  template <typename List>
  Gain gain_of(int site, List zeros, Lanes16* levels) const;
  void round_prices();

  const ScenarioTable& table_;
  int capacity_;
  double quantum_;
  std::vector<Cell> cells_;
  std::vector<int> starts_;    ///< Each block's first line, and the end of the last.
  std::vector<Line> weights_;  ///< By block.
  std::vector<Line> floor_;
  std::vector<Line> ceiling_;
  Matrix<Lanes16> costs_;  ///< [site][line].

  std::vector<Line> prices_;
  std::vector<Line> kept_;
  std::vector<Line> direction_;
  std::vector<Lanes16> rounded_;
  float price_of_demand_ = 0;
  std::vector<Lanes16> levels_;  ///< [unit][block]: the profit of the first visit that is left.
  std::vector<Lanes16> served_;  ///< By how many sites.
};

}  // namespace waystop
