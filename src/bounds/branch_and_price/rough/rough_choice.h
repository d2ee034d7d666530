// `Quotas::choose` for rough steps: to the nearest quantum, over the open sites alone, and with
// no branch that depends on a gain.
#pragma once

#include "bounds/branch_and_price/dual/quotas.h"
#include "bounds/branch_and_price/rough/rough_table.h"

namespace waystop {

class RoughChoice {
 public:
  /// Whether every unit that might be offered can have a key of its own.
  [[nodiscard]] static bool suits(const Choices& choices);
  /// `duals` are in money, and `quantum` turns them into the units of gains.
  RoughChoice(const Quotas& quotas, std::span<const double> duals, double quantum);

  /// The units whose gains `choose` needs.
  [[nodiscard]] std::span<const RoughTable::Unit> units() const { return units_; }
  /// How many of those stand at each site.
  [[nodiscard]] std::span<const int> anchors() const { return anchors_; }

  /// What the best layout earns above its duals. None if it may want a unit that is not listed:
  /// then that unit is added, and the gains must be found again.
  std::optional<float> choose(std::span<const RoughTable::Gain> gains);
  /// The last unit at each of that layout's sites, as indices into `units()`.
  [[nodiscard]] std::span<const int> chosen() const { return chosen_; }

 private:
  /// A unit that may be chosen. One that is not listed stands for all that follow `unit`.
  struct Offer {
    int unit;
    bool listed;
    float dual;
  };
  /// A quota, on the offers from `first` up to `last`.
  struct Limit {
    int first;
    int last;
    int lower;
    int upper;
  };

  void list_offers();
  void apply(const Limit& limit);

  const Quotas& quotas_;
  std::span<const double> duals_;
  double quantum_;
  std::vector<int> anchors_;
  std::vector<RoughTable::Unit> units_;
  std::vector<Offer> offers_;
  std::vector<Limit> limits_;  ///< From small regions to large.
  std::vector<float> profits_;
  std::vector<int> keys_;  ///< By offer: its profit, and its index to break ties.
  std::vector<int> picked_;
  std::vector<int> chosen_;
};

}  // namespace waystop
