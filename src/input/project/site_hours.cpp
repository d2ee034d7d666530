#include "input/project/site_hours.h"

#include <algorithm>

#include "input/project/coordinate_columns.h"
#include "input/project/opening_hours.h"
#include "input/table/number_format.h"

namespace waystop {
namespace {

Column open_column() { return {"open", {"openinghours"}}; }

int first_called(const Table& table, std::initializer_list<std::string_view> names) {
  for (const int column : table.unused()) {
    if (std::ranges::count(names, plain_header(table.header().cells()[column])) > 0) return column;
  }
  return kNoColumn;
}

/// As "9-5" or "Closed" does, and a count of visits does not.
bool speaks_of_hours(const std::string& cell) {
  const bool is_range = cell.find('-', 1) != std::string::npos ||
                        cell.find("–") != std::string::npos ||
                        cell.find(" to ") != std::string::npos;
  return lower_case(cell) == "closed" || (is_range && is_digit(cell.front()));
}

}  // namespace

SiteHours::SiteHours(Table& table, const Calendar* calendar)
    : table_(table), calendar_(calendar), open_(table.use(open_column())) {
  if (open_ == kNoColumn && table.header().is_named(open_column())) return;
  if (open_ == kNoColumn) find_day_columns(table);
  if (!by_day_.empty()) return;
  const int opens = open_ != kNoColumn
                        ? open_
                        : first_called(table, {"opens", "opensat", "opentime", "openingtime"});
  const int closes =
      first_called(table, {"close", "closes", "closesat", "closetime", "closingtime"});
  if (opens == kNoColumn || closes == kNoColumn) return;
  open_ = opens;
  closes_ = closes;
  days_ = first_called(table, {"day", "days", "weekday", "daysopen", "opendays", "dayofweek"});
  for (const int column : {open_, closes_, days_}) table.use(column);
}

void SiteHours::find_day_columns(Table& table) {
  std::vector<int> columns = table.unused();
  std::erase_if(columns, [&](int column) {
    std::string name = plain_header(table.header().cells()[column]);
    if (name.ends_with("hours")) name.resize(name.size() - 5);
    return !weekday_called(name);
  });
  if (columns.size() < 5) return;
  for (const std::vector<std::string>& cells : top_rows(table)) {
    const Row row(table, 0, cells);
    if (std::ranges::none_of(columns, [&](int at) { return speaks_of_hours(row.text(at)); }))
      continue;
    by_day_ = columns;
  }
  for (const int column : by_day_) table.use(column);
}

std::string SiteHours::text_of(const Row& row) const {
  std::string text;
  for (const int column : by_day_) {
    if (is_blank(row.text(column))) continue;
    std::string hours = row.text(column);
    std::ranges::replace_if(
        hours, [](char letter) { return letter == ';' || letter == '\n'; }, ',');
    text +=
        fmt::format("{} {};", plain_header(table_.header().cells()[column]).substr(0, 2), hours);
  }
  if (!by_day_.empty()) return text;
  const std::string& open = row.text(open_);
  if (closes_ == kNoColumn || !(parse_clock(open) || lower_case(open).ends_with("noon"))) {
    return closes_ != kNoColumn && is_blank(open) ? row.text(days_) : open;
  }
  return fmt::format("{} {}-{}", row.text(days_), open, row.text(closes_));
}

std::vector<bool> SiteHours::read(const Row& row) const {
  const std::string text = calendar_ == nullptr ? "" : text_of(row);
  if (text.empty()) return {};
  return in_context(row.where(), [&] { return periods_within(*calendar_, text); });
}

void SiteHours::explain(Remarks& remarks) const {
  const Cells names = table_.header().cells();
  if (!by_day_.empty()) {
    remarks.note("read the columns {} to {} as opening hours; a day with none is closed.",
                 quote(names[by_day_.front()]), quote(names[by_day_.back()]));
  } else if (closes_ != kNoColumn) {
    remarks.note("read {} and {} as opening hours.", quote(names[open_]), quote(names[closes_]));
  }
  if (open_ != kNoColumn || !by_day_.empty() || table_.header().is_named(open_column())) return;
  const int unread =
      first_called(table_, {"hours", "openingtimes", "openhours", "businesshours",
                            "hoursofoperation", "operatinghours", "daysopen", "opendays"});
  if (unread != kNoColumn && calendar_ != nullptr) {
    remarks.warn(
        R"(every site is taken as always open; if {} holds their hours, {}; "" says that none does)",
        quote(names[unread]), table_.file().how_to_set("open = " + quote(names[unread])));
  }
}

}  // namespace waystop
