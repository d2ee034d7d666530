// What the capacity of a changing plan saves, against serving nobody.
//
// There are two figures. The quick one fills a district's links greedily, for several scenarios at
// once, and guides the rebuilding of routes. The full one solves the transportation problems, and
// decides whether a move is kept. Both are remembered under a hash of the district's capacities.
#pragma once

#include <cstdint>

#include "plans/annealing/districts.h"
#include "support/numbers.h"

namespace waystop::rounds {

class Savings {
 public:
  /// Both must outlive this.
  Savings(const Instance& instance, const Districts& districts);

  /// `periods` of service by a unit of `type`; they may be negative.
  void add(int window, int site, int type, int periods);
  /// What they would add, by the quick figure.
  double gain(int window, int site, int type, int periods);

  /// Types of one capacity save alike, so they are one kind.
  [[nodiscard]] int kinds() const { return length(capacities_); }
  [[nodiscard]] int kind_of(int type) const { return kinds_[type]; }

  /// As of the last `commit`.
  [[nodiscard]] double total() const { return total_; }
  /// The rise since then: a quick figure that errs upwards, and the full one.
  double estimated_rise();
  double rise();
  void commit();

  [[nodiscard]] double work() const { return work_; }

 private:
  /// One district in one window.
  struct Part {
    std::uint64_t key = 0;
    std::uint64_t committed_key = 0;
    double full = 0;   ///< As committed.
    double quick = 0;  ///< Likewise.
    bool listed = false;
  };
  struct Place {
    int window;
    int district;
  };
  struct Memo {
    std::uint64_t key = 0;
    double value = 0;
  };

  Part& part(Place place) { return parts_[place.window][place.district]; }
  void shift(Place place, int site, int type, int periods);
  double quick(Place place);
  double full(Place place);
  double fill_greedily(Place place);

  const Districts& districts_;
  std::vector<double> capacities_;  ///< By kind.
  std::vector<int> kinds_;          ///< By type.
  Matrix<std::uint64_t> keys_;      ///< [kind][site]. A part's key is a sum of these.
  Matrix<int> periods_;             ///< [window * kinds + kind][site].
  Capacity buildings_;
  Capacity capacity_;
  Matrix<Part> parts_;
  std::vector<Place> changed_;
  std::vector<Memo> quick_memos_;
  std::vector<Memo> full_memos_;
  double total_ = 0;
  double work_ = 0;

  Transport transport_;
  std::vector<double> parked_;
  std::vector<District::Link> open_links_;
  std::vector<Lanes> spare_;
  std::vector<Lanes> waiting_;
};

}  // namespace waystop::rounds
