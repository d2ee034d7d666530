// A slot is a site in a window, for one type of unit. A plan gives it some number of periods, and
// so puts it at one level. The master chooses the levels, and its routes must supply the periods:
//
//   min(periods of the level, c)  <=  sum over the visits of min(length, c)    for some caps c.
//
// The cap 1 says that a slot in use needs a whole visit, which a flow of units does not know.
#pragma once

#include "instance/travel_tables.h"

namespace waystop::rounds {

struct Slot {
  /// It asks for the least of its periods and is credited with the most, so it relaxes them all.
  struct Level {
    int least;
    int most;
  };
  /// It counts towards a quota with its periods, up to `most`.
  struct Credit {
    int quota;
    int most;
  };

  std::vector<Level> levels;  ///< Rising. The last has no upper end. None if it is of no use.
  std::vector<int> caps;
  std::vector<Credit> credits;
  int first_level = 0;  ///< In a numbering of all slots' levels.
  int first_cap = 0;    ///< Likewise.
};

class Slots {
 public:
  explicit Slots(const TravelTables& tables);

  [[nodiscard]] std::span<const Slot> all() const { return slots_.cells(); }
  /// By site.
  [[nodiscard]] std::span<const Slot> of(int window, int type) const {
    return slots_[window * types_ + type];
  }
  [[nodiscard]] int levels() const { return levels_; }
  [[nodiscard]] int caps() const { return caps_; }
  /// The periods that promises, visits, cover and the limit on changes ask for, at any time.
  [[nodiscard]] std::span<const int> quotas() const { return quotas_; }

 private:
  void add_quotas(const TravelTables& tables);
  void credit(int window, int site, int most);
  void add_levels(Slot& slot, int top);

  int types_;
  Matrix<Slot> slots_;
  std::vector<int> quotas_;
  int levels_ = 0;
  int caps_ = 0;
};

}  // namespace waystop::rounds
