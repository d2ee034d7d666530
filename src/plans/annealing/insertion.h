// The best use of more time at one site: a longer stay, or a new stop. A regular stop needs a gap
// for each copy, all with some start in common. Only the routes that pass nearby are looked at.
#pragma once

#include "plans/annealing/openings.h"

namespace waystop::rounds {

/// The terms on which time is handed out.
struct Terms {
  /// The shifts whose empty routes are looked at.
  enum class Empties { kNone, kSome, kAll };

  double price = 0;       ///< Of a period.
  int most = kAnyNumber;  ///< Periods to add at a time, if the minimum stay allows so few.
  double least_gain = 0;
  bool rarest = false;  ///< Whether a regular stop takes its longest repeat, or any.
  Empties empties = Empties::kSome;
  bool is_promised = false;
};

class Insertion {
 public:
  /// Both must outlive this.
  Insertion(Schedule& schedule, Random& random);

  /// Makes the best change for a candidate. False if it has no use for more time, or no route has
  /// any for it.
  bool serve(Candidate candidate, const Terms& terms);
  /// Makes a stop that covers `span`, if it can, at any cost.
  void keep(int site, Span span, bool is_promised);

 private:
  /// A gap that could take one copy. Its periods are given as the first copy's.
  struct Berth {
    int route;
    int position;
    Span reach;
    Span room;
    double cost;   ///< Of the detour, and of the time for it and for the least stay.
    double money;  ///< For the detour.
  };
  /// A new stop with a berth for each copy, or if it has none, a longer stay.
  struct Offer {
    double gain = 0;
    int periods = 0;
    Opening opening{};
    std::vector<Berth> berths;
    int route = -1;
    int position = 0;
  };

  void try_longer(int window);
  void try_longer(int route, int position);
  void try_opening(const Opening& opening, bool everywhere);
  void list_near_routes(Span routes);
  void try_copies(Span periods);
  void list_berths(int route, int offset, std::vector<Berth>& berths);
  void weigh(std::span<const Berth> berths, Span reach);
  void take_offer();
  /// What the rules ask for is offered whatever the budget.
  bool can_afford(double detours, int periods);

  /// What so many more periods in each copy would be worth, after `start` in the first.
  double worth(int type, int start, int periods);
  void forget_worths();
  int best_periods(int type, int start, Span choices, double price);
  [[nodiscard]] int copies() const { return instance_.periods() / opening_.repeat; }
  [[nodiscard]] int longest_stay() const;

  Schedule& schedule_;
  const TravelTables& tables_;
  const Instance& instance_;
  Random& random_;
  // What is in hand.
  int site_ = 0;
  Terms terms_;
  Opening opening_{};
  int least_ = 1;
  Offer best_;
  bool has_hope_ = false;
  std::vector<std::vector<double>> worths_;  ///< [kind of unit][periods].
  // Room to work in.
  std::vector<Opening> openings_;
  std::vector<int> near_routes_;
  std::vector<int> shifts_;
  std::vector<std::vector<Berth>> berths_;  ///< By copy.
  std::vector<Berth> chosen_;
};

}  // namespace waystop::rounds
