#pragma once

#include <map>

#include "oracles.h"

namespace waystop::testing {

/// What the parked units can serve, by window and site.
using PlainCapacity = std::vector<std::vector<double>>;

/// The worst-case cost of demand, with every raised set and every step of the chain listed.
class PlainRisk {
 public:
  PlainRisk(const Problem& problem, const Model& model) : problem_(problem), model_(model) {}

  double value(const PlainCapacity& capacity);
  /// Quick, and never above the value.
  double at_least(const PlainCapacity& capacity);

 private:
  struct Raised {
    double cost;
    double distance;
  };
  struct Period {
    double chain = 0;
    /// By sample and set. The first set is empty, and the last has everyone.
    std::vector<std::vector<Raised>> raised;
  };

  std::vector<const Period*> periods(const PlainCapacity& capacity);
  [[nodiscard]] double chain_cost(int t, const std::vector<double>& parked) const;
  [[nodiscard]] std::vector<Raised> raise(int t, const std::vector<double>& parked,
                                          std::span<const double> sample) const;
  [[nodiscard]] double worst(const std::vector<const Period*>& periods, double level) const;

  const Problem& problem_;
  Model model_;
  std::map<std::pair<int, std::vector<double>>, Period> known_;
};

}  // namespace waystop::testing
