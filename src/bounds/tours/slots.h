// What the sites may ask of the routes. A layer is one window, for the types of one capacity. A
// slot is a site in a layer, and its level is the number of periods that it is served for.
#pragma once

#include <map>

#include "instance/travel_tables.h"

namespace waystop::rounds {

/// The stays at one site that the bound tells apart. One that is longer than any could be of use
/// counts as the longest, followed by a wait.
struct Stays {
  Span lengths;
  int least = 1;       ///< A shorter stay is the end of one that another course holds.
  int first_kind = 0;  ///< In a numbering of all sites' lengths.
  double period_cost = 0;
  double wait_gain = 0;     ///< The most that serving would save in a period of that wait.
  bool is_regular = false;  ///< Its slots choose one pattern together.

  [[nodiscard]] int kind(int periods) const { return first_kind + periods - lengths.first; }
};

struct Slot {
  /// It counts towards a quota with its periods, up to `most`.
  struct Credit {
    int quota;
    int most;
  };

  int top = 1;          ///< The last level, which stands for all higher ones too.
  int first_level = 0;  ///< Where level 0 is in a numbering of all slots' levels.
  std::vector<Credit> credits;
};

/// The windows in which a regular stop is made, each with its number of visits.
using Pattern = std::vector<std::pair<int, int>>;

class Slots {
 public:
  explicit Slots(const TravelTables& tables);

  [[nodiscard]] int sites() const { return slots_.columns(); }
  [[nodiscard]] int layers() const { return slots_.rows(); }
  [[nodiscard]] int pools() const { return length(capacities_); }
  [[nodiscard]] int layer(int window, int type) const { return window * pools() + pool_of_[type]; }
  [[nodiscard]] int window(int layer) const { return layer / pools(); }
  [[nodiscard]] double capacity(int layer) const { return capacities_[layer % pools()]; }
  /// The most periods that one unit can serve without leaving its shift or its window.
  [[nodiscard]] int longest_course() const { return longest_course_; }

  [[nodiscard]] const Slot& at(int layer, int site) const { return slots_[layer][site]; }
  [[nodiscard]] const Stays& stays(int site) const { return stays_[site]; }
  [[nodiscard]] int levels() const { return levels_; }
  [[nodiscard]] int kinds() const { return kinds_; }
  /// For a repeat that a regular site may choose.
  [[nodiscard]] std::span<const Pattern> patterns(int repeat) const { return patterns_.at(repeat); }

  /// The periods that promises, visits, cover and the limit on changes ask for, at any time.
  [[nodiscard]] std::span<const int> quotas() const { return quotas_; }
  /// The same, where it is asked of a single slot, or of a single regular site.
  [[nodiscard]] int least_periods(int site) const { return least_periods_[site]; }

 private:
  /// By window and site, the periods that can count.
  using Shares = std::map<std::pair<int, int>, int>;

  void add_pools(const Instance& instance);
  void add_quotas(const Instance& instance);
  void add_quota(const Instance& instance, int periods, const Shares& shares);
  void add_site(const TravelTables& tables, int site);

  std::vector<double> capacities_;  ///< By pool.
  std::vector<int> pool_of_;        ///< By type.
  int longest_course_;
  Matrix<Slot> slots_;
  std::vector<Stays> stays_;
  std::map<int, std::vector<Pattern>> patterns_;
  std::vector<int> quotas_;
  std::vector<int> least_periods_;
  int levels_ = 0;
  int kinds_ = 0;
};

}  // namespace waystop::rounds
