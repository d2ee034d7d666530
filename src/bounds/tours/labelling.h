// The pricing problem: the route of one leg whose stays earn most, net of their costs. It is a
// longest path through periods and sites, by labels that hold a value and what is remembered.
#pragma once

#include "bounds/tours/legs.h"
#include "bounds/tours/memory.h"
#include "bounds/tours/slots.h"
#include "support/stop.h"

namespace waystop::rounds {

/// What a stay supplies under a cap.
inline int supply(int periods, int cap, bool is_return) {
  return std::min(periods, is_return ? cap - 1 : cap);
}

class Labelling {
 public:
  struct Result {
    double most = 0;          ///< No route earns more; staying at home earns 0.
    std::vector<Tour> tours;  ///< The best, each with another last site.
  };

  /// Both must outlive this.
  Labelling(const TravelTables& tables, const RouteMemory& memory);

  /// `prices` are of a unit of supply, by cap, and not negative.
  Result best_tours(const Leg& leg, int type, std::span<const Slot> slots,
                    std::span<const double> prices, const Stop& stop);

  [[nodiscard]] double work() const { return work_; }

 private:
  struct Label {
    double value;
    RouteMemory::Bits bits;
    int trail;    ///< The stay before, in `trails_`, or -1.
    int periods;  ///< Of the stay that has just ended.
  };
  struct Node {
    std::vector<Label> labels;
    double floor = 0;  ///< The value of a label that remembers nothing, and so beats all below it.

    void add(const Label& label);
  };
  struct Trail {
    Tour::Stay stay;
    int before;
  };

  void prepare(std::span<const Slot> slots, std::span<const double> prices);
  void serve(int period, int site);
  void leave(int period, int site);
  /// Leaves the labels that no other beats, the best first.
  void sift(Node& node, int site);
  [[nodiscard]] Result collect(int type) const;

  Node& ready(int period, int site) { return ready_[period - leg_.span.first][site]; }
  Node& done(int period, int site) { return done_[period - leg_.span.first][site]; }

  const TravelTables& tables_;
  const RouteMemory& memory_;
  Leg leg_;
  int home_ = 0;
  Matrix<Node> ready_;              ///< [period of the leg][site]: there as the period starts.
  Matrix<Node> done_;               ///< Likewise: a stay there ends with the period.
  Matrix<double> first_earnings_;   ///< [site][periods].
  Matrix<double> return_earnings_;  ///< Likewise.
  std::vector<double> loss_;        ///< By site: the most that remembering it can cost.
  std::vector<std::vector<double>> losses_;  ///< [site][bits]: the sums of those.
  std::vector<int> place_of_;                ///< By bits, while a node is sifted.
  std::vector<Trail> trails_;
  std::vector<std::pair<double, int>> endings_;  ///< By last site: the best value and its trail.
  double work_ = 0;
};

}  // namespace waystop::rounds
