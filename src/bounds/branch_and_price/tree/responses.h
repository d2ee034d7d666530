// Lets a Wasserstein adversary respond to each layout, so that a mixture of layouts cannot hedge.
//
// With G_t as in price_curve.h, a plan's second stage costs the minimum over rho of
// radius * rho + sum of G_t(n_t, rho). For the plans whose best rho lies in a range, and any radii
// r_t, that is at least
//
//   min over the range of  (radius - sum of r_t) * rho
//   + sum over t of  min over the range of  r_t * rho + G_t(n_t, rho).
//
// So each layout has a cost of its own, and the bound becomes exact as branching narrows the range.
//
// Pricing still needs cuts. Any weights w that move a period's demand at most d_t give
// G_t(n, rho) >= w . Q(n) - rho * d_t. Each period keeps one d_t, and each node of its tree has its
// own such weights. The tree rules out most layouts, and the adversary responds only to the rest.
#pragma once

#include <array>

#include "bounds/branch_and_price/tree/master_block.h"
#include "risk/wasserstein.h"

namespace waystop {

class Responses {
 public:
  /// What a node of branch and price assumes.
  struct Terms {
    PriceRange prices;
    std::vector<double> radii;
    int splits = 0;
  };

  /// None unless the model separates by period, and `plan` gains much of `gap` by dodging
  /// `weights`.
  static std::unique_ptr<Responses> if_needed(Context& context, const Weights& weights,
                                              const Plan& plan, double gap);
  Responses(Context& context, const Wasserstein& model, const Weights& weights, double gap);

  /// For the roots of the pricing trees.
  [[nodiscard]] const Weights& weights() const { return fixed_.weights; }
  /// `table`, with weights moved towards those that the layouts of `ascent` fear most.
  [[nodiscard]] TablePtr heavier(int period, const ScenarioTable& table,
                                 const VolumeAlgorithm& ascent) const;

  [[nodiscard]] const Terms& terms() const { return terms_; }
  void assume(Terms terms) { terms_ = std::move(terms); }
  /// The part of the bound that no layout changes.
  [[nodiscard]] double constant() const;
  /// A lower bound on a layout's part, which is close unless it is above `enough`. No cut is above
  /// the true part. Different periods may be used from different threads.
  double cost(int period, std::span<const int> layout, double enough = kInfinity);
  /// Halves of the terms, if one price for all periods would cost the mixture `least_gain` more.
  std::optional<std::array<Terms, 2>> split(const std::vector<MasterBlock::Part>& parts,
                                            double least_gain);

  // For the debug mode.
  /// The most that a cut may give a layout.
  [[nodiscard]] double ceiling(int period, std::span<const int> layout) const;
  /// How much more than its true cost the prices assumed make a plan's.
  [[nodiscard]] double surcharge(const Counts& counts) const;

 private:
  struct Known {
    double weighed = 0;
    PriceCurve curve;
    bool thorough = false;
  };

  [[nodiscard]] double radius() const { return context_.instance.model.radius; }
  [[nodiscard]] PriceRange all_prices() const;
  [[nodiscard]] bool spreads_radius() const;
  [[nodiscard]] PriceCurve trace(int period, std::span<const int> layout, int walks) const;
  Known& known(int period, std::span<const int> layout);
  [[nodiscard]] double cost(int period, const Known& known) const;
  [[nodiscard]] Terms narrowed(const PriceRange& prices, std::vector<double> radii) const;

  Context& context_;
  const Wasserstein& model_;
  double first_gap_;
  Wasserstein::Condensed fixed_;
  Terms terms_;
  std::vector<LayoutMap<Known>> known_;
  std::vector<double> bytes_;
};

}  // namespace waystop
