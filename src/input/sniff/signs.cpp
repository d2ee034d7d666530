#include "input/sniff/signs.h"

#include "input/cells/hours.h"
#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/cells/recurrence.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::vector<int> columns_that_say(const Sniffer& sheet, double share,
                                  const std::function<bool(const Recurrence&)>& test) {
  const auto says = [&](const std::string& cell) {
    const auto said =
        cell.size() > 1 ? Recurrence::parse(cell, Recurrence::Numbers::kNothing) : std::nullopt;
    return said && test(*said);
  };
  return sheet.free([&](int column) { return sheet.share(column, says) >= share; });
}

}  // namespace

bool is_plainly_clock(const std::string& cell) {
  const bool has_mark = folded(cell).find_first_of(":hmu") != std::string::npos;
  return has_mark && parse_time_of_day(cell) && !looks_like_date(cell);
}

bool lists_hours(const std::string& cell) {
  return std::ranges::all_of(items_in(cell), [](const std::string& item) {
    return is_plainly_clock(item) && parse_hour_range(item);
  });
}

bool lists_dates(const std::string& cell) {
  return std::ranges::all_of(items_in(cell), [](const std::string& item) {
    return looks_like_date(item) ||
           (is_digit(item.front()) && item.find(' ') != std::string::npos &&
            looks_like_date(item + " 2000"));
  });
}

bool holds_numbers(const Sniffer& sheet, int column) {
  return sheet.mostly(column,
                      [](const std::string& cell) { return parse_either_way(cell).has_value(); });
}

std::vector<int> columns_of_dates(const Sniffer& sheet) {
  return sheet.free([&](int column) {
    const bool usual = column == sheet.usual(TableKind::kLog, "time") ||
                       column == sheet.usual(TableKind::kLog, "date");
    // A code such as 202401 or 20240131 comes again for each place, as a number seldom does.
    const bool repeats = sheet.distinct(column) < length(sheet.rows()) &&
                         !sounds_like_no_count(sheet.name(column)) &&
                         !rank_as_amount(sheet.name(column));
    const auto is_date = [&](const std::string& cell) {
      const bool is_code = cell.starts_with("20") &&
                           (parse_month_code(cell) || (cell.size() == 8 && parse_time(cell)));
      return looks_like_date(cell) || (usual && parse_time(cell)) ||
             (is_code && (usual || repeats || speaks_of(Topic::kMonth, sheet.name(column))));
    };
    return sheet.share(column, is_date) > 0 && sheet.mostly(column, [&](const std::string& cell) {
      return is_date(cell) || sums_up(cell);
    });
  });
}

std::vector<int> columns_of_clocks(const Sniffer& sheet) {
  return sheet.free([&](int column) { return sheet.mostly(column, is_plainly_clock); });
}

std::vector<int> columns_of_weekdays(const Sniffer& sheet) {
  return columns_that_say(sheet, 0.8, [](const Recurrence& said) { return said.days().any(); });
}

std::vector<int> columns_of_frequencies(const Sniffer& sheet) {
  return columns_that_say(sheet, 0.8, [](const Recurrence& said) { return said.interval > 0; });
}

std::vector<int> columns_of_weeks(const Sniffer& sheet) {
  std::vector<int> found =
      columns_that_say(sheet, 0.9, [](const Recurrence& said) { return said.names_weeks(); });
  std::erase_if(found, [&](int column) {
    return !sheet.mostly(column, [](const std::string& cell) { return cell.size() > 2; });
  });
  return found;
}

bool has_times_across(const Sniffer& sheet) {
  const Cells header = sheet.recipe().header;
  const auto is_time = [](const std::string& cell) { return parse_time_or_span(cell).has_value(); };
  const auto is_month = [](const std::string& cell) {
    return month_called(plain_header(cell)).has_value();
  };
  return std::ranges::count_if(header, is_time) > 1 ||
         (sheet.usual(TableKind::kLog, "year") != kNoColumn &&
          std::ranges::count_if(header, is_month) > 2);
}

bool is_written_once(const Sniffer& sheet, int column) {
  const std::vector<std::string> filled = sheet.values(column);
  const auto has_clock = [](const std::string& text) {
    return parse_time(text).value_or(WrittenTime()).clock > 0;
  };
  return filled.size() > 1 && 20 * filled.size() <= 11 * sheet.rows().size() &&
         !sheet.cell(0, column).empty() && std::ranges::adjacent_find(filled) == filled.end() &&
         std::ranges::none_of(filled, has_clock);
}

void sniff_scales(Sniffer& sheet, const std::vector<int>& columns) {
  nlohmann::json scales = nlohmann::json::object();
  std::vector<std::string> names;
  for (const int column : columns) {
    if (column == kNoColumn || scale_in(sheet.name(column)) == 1) continue;
    scales[sheet.name(column)] = scale_in(sheet.name(column));
    names.push_back(
        fmt::format("{} by {}", quote(sheet.name(column)), grouped(scale_in(sheet.name(column)))));
  }
  if (!names.empty())
    sheet.recipe().assume("scale", scales, "multiplied " + first_few(names), "{}");
}

}  // namespace waystop
