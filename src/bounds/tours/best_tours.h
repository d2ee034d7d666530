// The most that any route of a course earns at given prices. It is a longest path through ticks and
// sites, over every drive, and it is what the bound rests on.
//
// The same path is found with time running backwards. The two together give the best route through
// each drive, and so the few drives that are worth a place in the smooth problem (soft_tours.h).
#pragma once

#include "bounds/tours/courses.h"
#include "bounds/tours/entry_cuts.h"
#include "support/stop.h"

namespace waystop::rounds {

struct Shortlist {
  struct Drive {
    int head;
    int tail;
    int ticks;
    double cost;
  };

  double most = 0;  ///< Minus infinity if the course has no route.
  std::vector<Drive> drives;
  std::vector<double> through;  ///< By site: the most that a route by way of it earns.
  std::vector<Span> ticks;      ///< By site: in which a route can serve it.
  double work = 0;
};

/// For the courses of one layer.
class BestTours {
 public:
  /// All must outlive this. `prices` are by kind of stay.
  BestTours(const TravelTables& tables, const Slots& slots, const Ticks& ticks,
            const EntryCuts& cuts, std::span<const Multiplier> prices, double money_price,
            const Stop& stop);

  /// It keeps the drives that are in use in `used`, if there is one.
  [[nodiscard]] Shortlist shortlist(const Course& course, const DriveFlows* used) const;

  /// Of setting up.
  [[nodiscard]] double work() const { return work_; }
  static double bytes(int sites, int ticks);

 private:
  struct Link {
    std::uint16_t tail;
    std::uint16_t ticks;
    float gain;  ///< Rounded up.
  };
  /// By the site at which they end, the quickest first.
  using Links = std::vector<std::vector<Link>>;
  /// [site][kBlock + tick]: the most earned by a route that is free to leave there by then.
  using Values = Matrix<double>;

  /// So many ticks share one pass over the drives.
  static constexpr int kBlock = 8;

  [[nodiscard]] std::vector<Link> links_into(int site, std::span<const Drive> drives,
                                             std::span<const double> rewards) const;
  Values sweep(const Course& course, const Links& links, double& work) const;
  [[nodiscard]] double stay(const Course& course, int site, int period,
                            std::span<const double> ready) const;
  void add_drives(const Course& course, const Values& before, const Values& after,
                  Shortlist& list) const;
  void add_usual_drives(const DriveFlows* used, Shortlist& list) const;
  void add_drive(int tail, int head, Shortlist& list) const;

  const TravelTables& tables_;
  const Slots& slots_;
  const Ticks& ticks_;
  std::span<const Multiplier> prices_;
  double money_price_;
  const Stop& stop_;
  Links forward_;
  Links backward_;
  std::vector<double> first_rewards_;  ///< By site: for entering from home.
  double work_ = 0;
};

}  // namespace waystop::rounds
