#include "input/log/log_table.h"

#include <algorithm>

#include "input/log/log_columns.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Shape = LogTable::Shape;

constexpr std::string_view kNoTime = "with no time";
constexpr std::string_view kNoPlace = "with no place";
constexpr std::string_view kOfTotals = "of totals";
constexpr std::string_view kNotWanted = "that the setting only rules out";
constexpr std::string_view kOfUnits = "of units";
constexpr std::string_view kOfDates = "of dates, which hold for the rows below";

bool is_ditto(const std::string& cell) {
  if (cell.empty() || cell.size() > 5 || is_digit(cell.front())) return false;
  return cell == "\"" || cell == "''" || cell == "〃" || cell == "”" || cell == "ditto" ||
         cell == "Ditto";
}

int place_headers(const Header& header, PlaceMatcher customers) {
  const auto is_place = [&](const std::string& cell) { return customers.find(cell).has_value(); };
  return static_cast<int>(std::ranges::count_if(header.cells(), is_place));
}

std::optional<Shape> shape_of(const Header& header, const PlaceMatcher* customers,
                              const PartName& own) {
  const bool has_time = own.needs_time || RowTimes::found_in(header);
  if (customers == nullptr)
    return has_time && has_coordinates(header) ? std::optional(Shape::kRowPerPoint) : std::nullopt;
  const std::vector<int> places = header.candidates(place_column());
  if (!RowTimes::found_in(header) && !places.empty() && has_times_across(header))
    return Shape::kColumnPerTime;
  if (!has_time) return std::nullopt;
  // A bare "id" or "name" is as likely to be the visit's or the visitor's, and a "stop" a time.
  const std::string first = places.empty() ? "id" : plain_header(header.cells()[places[0]]);
  const bool vague = first == "id" || first == "name" || first.starts_with("stop");
  if (header.is_named(place_column()) ? !places.empty() : !vague) return Shape::kRowPerPlace;
  if (has_lat_and_lon(header) || header.is_named({"point"})) return Shape::kRowPerPoint;
  if (place_headers(header, *customers) > (places.empty() ? 0 : 1)) return Shape::kColumnPerPlace;
  if (!own.place.empty()) return Shape::kOnePlace;
  if (!places.empty()) return Shape::kRowPerPlace;
  return has_coordinates(header) ? std::optional(Shape::kRowPerPoint) : std::nullopt;
}

/// The keys of the columns that `header` needs to head a log.
std::vector<std::string> lacks(const Header& header, const PlaceMatcher* customers,
                               const PartName& own) {
  if (shape_of(header, customers, own)) return {};
  std::vector<std::string> missing;
  if (!RowTimes::found_in(header)) missing.emplace_back("time");
  if (customers == nullptr && !has_coordinates(header)) {
    std::ranges::copy(needing({latitude_column(), longitude_column()})(header),
                      std::back_inserter(missing));
  } else if (missing.empty() || (!header.has(place_column()) && !has_coordinates(header))) {
    missing.emplace_back("place");
  }
  return missing;
}

}  // namespace

Table::Lacks LogTable::needs(const PlaceMatcher* customers, const PartName& own) {
  return [=](const Header& header) { return lacks(header, customers, own); };
}

LogTable::LogTable(const TableFile& file, const LogSettings& settings, PlaceMatcher* customers,
                   PartName own)
    : settings_(settings),
      customers_(customers),
      own_(std::move(own)),
      table_(file, needs(customers, own_)),
      shape_(shape_of(table_.header(), customers, own_).value()) {
  if (shape_ == Shape::kRowPerPoint) coordinates_.emplace(table_);
  if (shape_ == Shape::kRowPerPlace || shape_ == Shape::kColumnPerTime)
    place_ = table_.use(place_column());
  find_counts();
  filter_.emplace(table_, settings);
}

void LogTable::find_counts() {
  if (shape_ == Shape::kColumnPerPlace) {
    wide_ = columns_of_places(table_, *customers_);
  } else if (shape_ == Shape::kColumnPerTime) {
    wide_ = columns_of_times(table_);
  } else if (!settings_.added_counts.empty()) {
    for (const std::string& header : settings_.added_counts)
      wide_.push_back({column_called(table_, header, "count")});
  } else if (const int count = table_.use(count_column()); count != kNoColumn) {
    count_columns_ = {count};
  } else if (!table_.header().is_named(count_column())) {
    wide_ = columns_within_a_time(table_, times_.title());
  }
  std::set<std::string> seen;
  for (const WideColumn& wide : wide_) {
    const std::string& header = table_.header().cells()[wide.column];
    if (!seen.insert(header).second)
      refuse("{}: two columns are called {}; rename or join them", table_.title(), quote(header));
    count_columns_.push_back(wide.column);
    table_.use(wide.column);
    table_.use(wide.year_column);
  }
}

// Such a row stands right under the header, and has words where a date and numbers should be.
bool LogTable::describes_columns(const Row& row) const {
  const auto is_number = [&](int column) {
    return std::ranges::any_of(row.text(column), is_digit);
  };
  const bool has_words =
      std::ranges::any_of(count_columns_, [&](int column) { return !is_blank(row.text(column)); });
  if (std::ranges::any_of(count_columns_, is_number) || (!has_words && !times_.is_filled(row)))
    return false;
  if (place_ != kNoColumn && customers_->find(row.text(place_))) return false;
  const std::string& day = row.text(times_.day_column());
  return has_words ? !parse_time_or_span(day) : std::ranges::none_of(day, is_digit);
}

// With neither a place, a time nor any other word, a row's count is a subtotal.
bool LogTable::has_a_label(const Row& row) const {
  for (int column = 0; column < length(table_.header().cells()); ++column) {
    if (!row.text(column).empty() && std::ranges::count(count_columns_, column) == 0) return true;
  }
  return false;
}

// People stack a block for each week or month, each under its own dates.
bool LogTable::begins_block(const Row& row) {
  if (shape_ != Shape::kColumnPerTime || customers_->find(row.text(place_))) return false;
  std::vector<WideColumn> block = columns_of_block(row, length(table_.header().cells()));
  std::erase_if(block, [&](const WideColumn& wide) { return wide.column == place_; });
  if (block.empty()) return false;
  block_ = std::move(block);
  return true;
}

// These three return why the row has no entry, or nothing.
std::string_view LogTable::find_place(LogEntry& entry) {
  if (coordinates_) {
    entry.point = coordinates_->read(entry.row).value_or(LatLon());
    // 0, 0 is in the sea, and is what a failed address lookup leaves.
    return entry.point.lat == 0 && entry.point.lon == 0 ? "with no coordinates" : "";
  }
  entry.place = place_ == kNoColumn ? &own_.place : &entry.row.text(place_);
  if (place_ == kNoColumn) return "";
  if (is_ditto(*entry.place) ||
      (entry.place->empty() && settings_.fill_down && has_a_label(entry.row)))
    entry.place = &place_above_;
  if (entry.place->empty()) return kNoPlace;
  const bool is_remark = is_wide() && entry.row.is_footer();
  if ((is_remark || sums_up(*entry.place)) && !customers_->find(*entry.place))
    return sums_up(*entry.place) ? kOfTotals : kNoPlace;
  return "";
}

std::string_view LogTable::find_time(LogEntry& entry) {
  if (shape_ == Shape::kColumnPerTime) return "";
  const Row& row = entry.row;
  std::optional<WrittenTime> time;
  if (time_above_ && is_ditto(row.text(times_.day_column()))) {
    time = times_.on_day_of(*time_above_, row);
  } else {
    time = times_.read(row, entry.time_text);
  }
  if (!time && time_above_ && settings_.fill_down && entry.time_text.empty() && has_a_label(row) &&
      !row.is_footer())
    time = times_.on_day_of(*time_above_, row);
  if (!time) return sums_up(entry.time_text) ? kOfTotals : kNoTime;
  time_above_ = entry.time = *time;
  return "";
}

std::string_view LogTable::take(const Row& row, const Visit& visit) {
  if (at_top_ && describes_columns(row)) return kOfUnits;
  at_top_ = false;
  if (begins_block(row)) return kOfDates;
  if (const std::string& place = row.text(place_); !place.empty() && !is_ditto(place))
    place_above_ = place;
  LogEntry entry{.row = row, .mark = {row.number(), name_}};
  std::string_view why = find_time(entry);
  if (why.empty()) why = find_place(entry);
  if (!why.empty()) return why;
  if (filter_ && !filter_->passes(row, entry.mark)) return kNotWanted;
  if (is_wide()) {
    take_across(entry, visit);
    return "";
  }
  if (has_counts()) entry.count_column = count_columns_.front();
  if (has_counts() && row.text(entry.count_column).empty() && !settings_.read_as.contains(""))
    return "with no count";
  visit(entry);
  return "";
}

void LogTable::take_across(LogEntry entry, const Visit& visit) const {
  const Row& row = entry.row;
  const WrittenTime of_row = entry.time;
  for (const WideColumn& wide : block_.empty() ? wide_ : block_) {
    const std::string& header =
        block_.empty() ? table_.header().cells()[wide.column] : wide.heading;
    const std::optional<WrittenTime> time = wide.time_in(row, of_row);
    if (!time && parse_small_number(row.text(wide.column)).value_or(0) != 0)
      row.expected(wide.column, "an empty cell, since that month has no such day");
    if (!time) continue;
    entry.time = *time;
    entry.count_column = wide.column;
    if (wide.is_place) entry.place = &header;
    if (shape_ == Shape::kColumnPerTime) entry.time_text = header;
    visit(entry);
    entry.starts_row = false;
  }
}

void LogTable::for_each_entry(const Visit& visit, NumberFormat* numbers) {
  at_top_ = true;
  block_.clear();
  place_above_.clear();
  time_above_.reset();
  left_out_.clear();
  if (filter_) filter_->restart();
  table_.for_each_row([&](const Row& row) {
    const std::string_view why = take(row, visit);
    if (!why.empty()) left_out_[why].add({row.number(), name_});
    if (why.empty() && numbers != nullptr && coordinates_) coordinates_->see(row, *numbers);
  });
}

void LogTable::explain(Remarks& remarks) const {
  for (const auto& [why, rows] : left_out_) {
    if (why == kOfUnits || why == kOfDates || why == kNotWanted) {
      remarks.note("left out {}.", rows.describe(why));
    } else if ((why == kNoTime || why == kNoPlace) && !settings_.fill_down && rows.rows > 2) {
      remarks.warn("left out {}; if an empty cell means the same as the one above, {}",
                   rows.describe(why), settings_.how_to_set("fill_down = true"));
    } else {
      remarks.warn("left out {}", rows.describe(why));
    }
  }
  table_.explain(remarks);
  if (filter_) filter_->explain(remarks);
  if (coordinates_) coordinates_->explain(remarks);
  explain_other_columns(remarks);
}

void LogTable::explain_other_columns(Remarks& remarks) const {
  const bool by_headers = shape_ == Shape::kColumnPerPlace || shape_ == Shape::kColumnPerTime;
  std::vector<std::string> others;
  for (const int column : table_.unused()) {
    const std::string& name = table_.header().cells()[column];
    if (is_wide() && means_total(name)) continue;
    if (!by_headers && has_counts() && (!rank_as_count(name) || sounds_like_running_total(name)))
      continue;
    others.push_back(quote(name));
    if (shape_ == Shape::kColumnPerPlace)
      others.back() += fmt::format(" (the nearest is {})", quote(customers_->nearest_to(name)));
  }
  if (others.empty()) return;
  if (by_headers) {
    return remarks.warn("left out columns that are no {}: {}",
                        shape_ == Shape::kColumnPerPlace ? "customer" : "date", first_few(others));
  }
  if (is_wide() || table_.header().is_named(count_column())) return;
  const std::string cure = settings_.how_to_set(R"(count = "its header")");
  if (has_counts()) {
    remarks.warn("took {} as count; if it is {}, {}",
                 quote(table_.header().cells()[count_columns_.front()]), first_few(others, " or "),
                 cure);
  } else {
    remarks.warn(
        R"(each row is taken as one visit; if any of {} holds a number of visits, {}; "" says that none does)",
        first_few(others), cure);
  }
}

}  // namespace waystop
