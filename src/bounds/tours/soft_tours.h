// A Gibbs distribution over the routes of a course, in which a route is likelier by a factor e for
// each temperature's worth more that it earns. A forward pass finds each node's soft maximum, and a
// backward pass spreads the routes over the stays and drives. Those means are the gradient of a
// smooth dual. Only a shortlist of drives is used, and single precision, since no bound rests on
// it.
#pragma once

#include "bounds/tours/best_tours.h"
#include "support/simd.h"

namespace waystop::rounds {

class SoftTours {
 public:
  /// `course` and `slots` must outlive this. It serves the sites of `list` that have any ticks.
  SoftTours(const Course& course, const Slots& slots, const Shortlist& list);

  /// Returns the soft maximum of what a route earns. `prices` are by kind of stay.
  double forward(std::span<const Multiplier> prices, double money_price, double temperature);
  /// Sets the flows of `drives`, for so many routes.
  void backward(double routes);
  /// Those of the same routes, by kind.
  void add_stays(std::span<double> supplied) const;
  /// What the same routes cost.
  [[nodiscard]] double money() const { return money_; }

  static double bytes(int sites, int ticks) { return sites * (800 + 20.0 * ticks); }

  DriveFlows drives;  ///< Their rewards must be set before each forward pass.
  double work = 0;

 private:
  struct Call {
    int site;
    Span ticks;
    int first_block;  ///< Of its arcs.
    int blocks;
  };
  /// Eight arcs into one site.
  struct Block {
    std::array<int, kLanes> offsets{};  ///< In `done_`, from the row of the tick of arrival.
    Lanes gains;
    Lanes flows;
  };
  struct Soft {
    float value;
    float total;  ///< Of the weights.
  };

  void set_gains(std::span<const Multiplier> prices, double money_price, double temperature);
  // Each leaves the weights of the choices in `weights_`.
  Soft arrive(const Call& call, int tick);
  Soft stay(const Call& call, int period, Span lengths);
  Soft go_home();
  Soft soften(int blocks);
  float& weight(int at) { return reinterpret_cast<float*>(weights_.data())[at]; }

  void run_forward();
  void run_backward();
  void spread_arrivals(const Call& call, int tick, float flow);
  void spread_stays(const Call& call, int tick);

  /// Where a site's value at the start of a tick is, in `done_`. Earlier rows are never reached.
  [[nodiscard]] int cell(int tick, int site) const { return (tick + lead_) * width_ + site; }
  /// In a row of `ready_`, which runs backwards so that longer stays lie further on.
  [[nodiscard]] int column(int period) const { return course_.periods() - 1 - period; }

  const Course& course_;
  const Slots& slots_;
  int width_;  ///< The sites, and home.
  int lead_;   ///< The ticks of the longest drive.
  std::vector<Call> calls_;
  std::vector<Block> blocks_;
  std::vector<double> costs_;  ///< By arc.
  // All in temperatures.
  std::vector<float> earnings_;  ///< By kind of stay.
  std::vector<float> done_;      ///< Free to leave by the start of the tick.
  Matrix<float> ready_;          ///< [site][column]: there as the period starts.
  float warmth_ = 1;             ///< What one of money comes to.
  std::vector<float> done_flows_;
  Matrix<float> ready_flows_;
  std::vector<float> stay_flows_;  ///< By kind.
  std::vector<Lanes> weights_;
  double money_ = 0;
};

}  // namespace waystop::rounds
