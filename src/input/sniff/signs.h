// What the cells of a column show it to be, whatever its header.
#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

/// As "10:30" or "10-11am" is, and a bare number or a date is not.
bool is_plainly_clock(const std::string& cell);
/// One or more, as in "9-10am, 2-3pm" or "5 Jan, 2 Feb".
bool lists_hours(const std::string& cell);
bool lists_dates(const std::string& cell);
bool holds_numbers(const Sniffer& sheet, int column);

// These look among the columns that no key names yet.
std::vector<int> columns_of_dates(const Sniffer& sheet);
std::vector<int> columns_of_clocks(const Sniffer& sheet);
std::vector<int> columns_of_weekdays(const Sniffer& sheet);
/// Such as "fortnightly", "Week 2" or "1st & 3rd". "A" may be a route.
std::vector<int> columns_of_frequencies(const Sniffer& sheet);
std::vector<int> columns_of_weeks(const Sniffer& sheet);

/// Whether a column has each value once, with empty cells under it. Subtotals leave fewer empty.
bool is_written_once(const Sniffer& sheet, int column);

/// Whether dates stand across the top, or the names of months beside a column of years.
bool has_times_across(const Sniffer& sheet);

/// Gives the recipe the factors that the headers of these columns state, as "(thousands)" does.
void sniff_scales(Sniffer& sheet, const std::vector<int>& columns);

}  // namespace waystop
