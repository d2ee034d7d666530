// What the columns of a log are called.
#pragma once

#include "input/table/table.h"

namespace waystop {

Column place_column();
Column time_column();
Column date_column();
Column count_column();
Column year_column();
Column month_column();

/// Whether `header` holds one of `words`, as "New visits", "new_visits" and "NewVisits" hold "new".
bool has_word(std::string_view header, std::initializer_list<std::string_view> words);

/// Such as "Cumulative tests" or "Visits to date".
bool sounds_like_running_total(std::string_view header);
/// Such as "Test rate", "Patient id" or "Age".
bool sounds_like_no_count(std::string_view header);
/// None unless it is such as "Patients seen". The likeliest has the lowest rank.
std::optional<int> rank_as_count(std::string_view header);

}  // namespace waystop
