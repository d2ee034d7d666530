// What the columns of every kind of table are called. No other file lists a header's words.
#pragma once

#include "input/cells/words.h"

namespace waystop {

enum class TableKind { kPlaces, kLog, kTimetable, kRoads, kCodes, kSchedule, kUnknown };

inline constexpr int kNoColumn = -1;

/// The settings that name columns, in the table's section of `problem.toml`.
std::vector<std::string> column_keys(TableKind kind);

/// The columns whose headers are usual for `key`, the likeliest first.
std::vector<int> columns_called(Cells header, TableKind kind, std::string_view key);

/// How many of the cells are usual headers. kUnknown takes those of any kind.
int usual_names_in(Cells cells, TableKind kind);

enum class Topic {
  kWeek,
  kMonth,
  kRecurring,
  kEnd,           ///< "Week ending".
  kRunningTotal,  ///< "Visits to date".
  kPaperwork,     ///< The date of a booking, a birth or an update.
  kVisit,         ///< The date of the visit itself.
  kArea,          ///< A village or a district.
  kStop,          ///< What may name one.
  kNoName,        ///< "Stop time".
  kTimetable,
  kOpening,
  kUnreadHours,  ///< May hold opening hours.
  kStatus,
  kRowNumber,
  kRecordId,
  kVaguePlace,  ///< "Name" is as likely the visitor's, and "stop" a time.
  kBritish,
  kPopulation,
  kAddress,
  kPostcode,
};

bool speaks_of(Topic topic, std::string_view header);

/// Such as "Test rate", "Patient id", "Age" or "Visits (cancelled)".
bool sounds_like_no_count(std::string_view header);
/// None unless it holds a word such as "patients". The likeliest has the lowest rank.
std::optional<int> rank_as_amount(std::string_view header);
/// The same, and none for what sounds like no count.
std::optional<int> rank_as_count(std::string_view header);

/// 1000 for "Visits (thousands)" or "Population, 000s".
double scale_in(std::string_view header);
/// What a header has in brackets, unless that is a scale or a plain word such as "people".
std::string unknown_qualifier(std::string_view header);
/// "1w" for "Demand per week". Empty if it names no time.
std::string time_in_header(std::string_view header);

/// The minutes, or the km, in the unit that a word of `text` names, as in "drive_time (min)".
std::optional<double> time_unit_in(std::string_view text);
std::optional<double> distance_unit_in(std::string_view text);
inline constexpr double kMileKm = 1.609344;

struct ColumnPair {
  int north = kNoColumn;
  int east = kNoColumn;
};

/// Headers such as "Stop lat" and "Stop lon", X and Y, or Easting and Northing, which differ only
/// in the axis. Those that speak of degrees come first.
std::vector<ColumnPair> axis_pairs(Cells header);

}  // namespace waystop
