// Dates and patterns as a notice gives them.
#pragma once

#include "diary/diary.h"

namespace waystop {

/// "Tuesday", for 1.
std::string_view full_weekday(int weekday);
/// "Tuesday 12 January 2027".
std::string long_date(Minutes day);
/// "Tue 12 Jan".
std::string short_date(Minutes day);
/// "January 2027".
std::string month_name(Minutes day);
/// "10:15 to 10:45", or "all day".
std::string hours_in_words(const Slot& slot);

/// "Christmas Day: moved from Fri 25 Dec", or nothing for a visit that is as usual.
std::string note_on(const DatedVisit& visit);

/// "every other Tuesday", or "the second Tuesday of the month". `days` are of the horizon.
std::string days_in_words(const Calendar& clock, const std::vector<int>& days);

/// By site: "Every other Tuesday, 10:15 to 10:45". Empty for one that is not served.
std::vector<std::string> patterns_in_words(const Calendar& clock, const Plan& plan, int sites);

}  // namespace waystop
