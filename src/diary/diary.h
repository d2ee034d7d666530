// A plan on real dates, with the visitors expected at each visit. Once published, it is the
// promise.
#pragma once

#include "diary/slots.h"
#include "instance/instance.h"
#include "model/particulars.h"

namespace waystop {

// A project's publications are the folders within `kPublishedFolder`. Until it is
// published, a promise is only what is expected.
inline constexpr const char* kPublishedFolder = "published";
inline constexpr const char* kPromiseFile = "promise.json";
inline constexpr const char* kExpectedFile = "expected.json";
inline constexpr const char* kStopsFile = "stops.csv";

/// Which day of the horizon each date is.
struct Cycle {
  /// In a monthly plan, a fifth weekday is none.
  [[nodiscard]] std::optional<int> day_of(Minutes date) const;
  /// The first day of the round that holds `date`.
  [[nodiscard]] Minutes round_around(Minutes date) const;

  int days = 1;
  bool monthly = false;
  Minutes anchor = 0;  ///< A date that is its first day.
};

inline constexpr std::string_view kOffRoad = "A van is off the road";

struct DatedVisit {
  enum Status : std::uint8_t { kRuns, kMoved, kCancelled };

  Minutes date = 0;
  Slot slot;      ///< As it is made, which may be by another unit or at another time.
  int usual = 0;  ///< Into `Diary::slots`.
  Minutes usual_date = 0;
  Status status = kRuns;
  std::string why;  ///< That it is not as usual: a holiday's name, or `kOffRoad`. Empty if it is.
  double expected = 0;
  double room = kInfinity;  ///< The most visitors that it can take.
};

/// How far a stop's visitors may be from those expected.
struct Scatter {
  double noise =
      1;  ///< From visit to visit, the variance over the mean: 1 if people come at random.
  double unsure = 0;  ///< The relative error of the expectation itself, which does not average out.
};

struct Diary {
  struct Stop {
    Place place;
    Scatter scatter;
    std::string address;
    std::string village;
  };

  std::string service;
  Minutes first = 0;
  Minutes last = 0;
  std::vector<Stop> stops;  ///< By site.
  std::vector<std::string> units;
  std::vector<DatedVisit> visits;  ///< In order of time.

  Cycle cycle;

  // A published diary is read back without these.
  Calendar clock;
  std::vector<Slot> slots;
};

struct DateRange {
  Minutes first = 0;
  Minutes last = 0;
  /// A first day of today's round. Without one, the horizon begins in the week of `first`.
  std::optional<Minutes> in_step_with;
};

/// What the units serve in a horizon.
struct Turnover {
  double total = 0;
  Matrix<double> load;  ///< [unit][period]. Only its proportions count.
};

/// Holidays are skipped or made up, and the days of a unit that is off the road are covered or
/// caught up, as far as the rules of `instance` allow. Throws InputError.
Diary make_diary(const Input& input, const Instance& instance, const Plan& plan,
                 const Turnover& turnover, const DateRange& range);

std::string_view name_of(DatedVisit::Status status);

}  // namespace waystop
