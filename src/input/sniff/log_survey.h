#pragma once

#include <deque>

#include "input/calendar/time_grid.h"
#include "input/decode/counts.h"
#include "input/sniff/date_survey.h"
#include "input/sniff/decimal_survey.h"
#include "input/sniff/repeats.h"
#include "input/sniff/totals.h"

namespace waystop {

/// A count that runs on from row to row, whatever the place.
class Descent {
 public:
  void see(const LogEntry& entry, double count);
  [[nodiscard]] bool is_found() const;
  /// In the order of the rows.
  double rise_to(double total);

 private:
  double first_ = 0;
  double last_ = 0;
  double rows_ = 0;
  double rises_ = 0;
  bool fell_ = false;
  std::uint64_t first_place_ = 0;
  bool has_other_places_ = false;
  std::optional<double> reached_;
};

/// A pass over all the rows of a log, for what only the whole of a column can show. It completes
/// the recipes. Memory does not grow with the rows, unless repeats are to be dropped.
struct LogSurvey {
  struct Part {
    Part(TableRecipe& recipe, PlaceMatcher* customers, std::string name)
        : recipe(recipe), table(recipe, customers, std::move(name)) {}

    TableRecipe& recipe;
    LogTable table;
    CountCells counts{recipe};
    DecimalSurvey decimals;
    TotalsSurvey totals{table};
    Descent descent;
  };

  /// `recipes` are those of its files, and become those of its parts. Each entry is also shown to
  /// `visit`. Throws InputError.
  LogSurvey(std::vector<TableRecipe>& recipes, PlaceMatcher* customers, const TimeGrid& calendar,
            const LogTable::Sink& visit);

  std::deque<Part> parts;
  DateSurvey dates;
  Repeats repeats;

 private:
  void survey(Part& part, const LogTable::Sink& visit);
  void settle_times(const TimeGrid& calendar);
};

}  // namespace waystop
