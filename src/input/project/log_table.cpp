#include "input/project/log_table.h"

#include <algorithm>

#include "input/project/coordinates.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Shape = LogTable::Shape;

bool has_time(const Header& header) {
  return header.has(time_column()) || header.has(date_column());
}

int place_headers(const Header& header, PlaceMatcher customers) {
  const auto is_place = [&](const std::string& cell) { return customers.find(cell).has_value(); };
  return static_cast<int>(std::ranges::count_if(header.cells(), is_place));
}

std::optional<Shape> shape_of(const Header& header, const PlaceMatcher* customers) {
  const bool has_point = header.has(latitude_column()) && header.has(longitude_column());
  if (customers == nullptr) {
    return has_point && has_time(header) ? std::optional(Shape::kRowPerPoint) : std::nullopt;
  }
  const std::vector<int> places = header.candidates(place_column());
  if (!has_time(header)) {
    const auto is_time = [](const std::string& cell) { return parse_time(cell).has_value(); };
    const bool by_time = !places.empty() && std::ranges::count_if(header.cells(), is_time) > 1;
    return by_time ? std::optional(Shape::kColumnPerTime) : std::nullopt;
  }
  // A bare "id" or "name" is as likely to be the visit's or the visitor's.
  const std::string first = places.empty() ? "id" : plain_header(header.cells()[places[0]]);
  if (header.is_named(place_column()) ? !places.empty() : first != "id" && first != "name") {
    return Shape::kRowPerPlace;
  }
  if (has_point) return Shape::kRowPerPoint;
  if (place_headers(header, *customers) > (places.empty() ? 0 : 1)) return Shape::kColumnPerPlace;
  return places.empty() ? std::nullopt : std::optional(Shape::kRowPerPlace);
}

/// As a clock reads, or as a spreadsheet's share of a day.
std::optional<Minutes> parse_time_of_day(std::string_view text) {
  const bool may_be_share = text.size() > 2 && text[0] == '0' && (text[1] == '.' || text[1] == ',');
  const std::optional<double> share = may_be_share ? parse_small_number(text) : std::nullopt;
  return share && *share < 1 ? from_serial(*share) - from_serial(0) : parse_clock(text);
}

}  // namespace

Column place_column() {
  return {"place",
          {"placeid", "siteid", "locationid", "stationid", "customerid", "site", "location",
           "station", "placename", "sitename", "zip", "zipcode", "postcode", "postalcode", "town",
           "community", "customer", "id", "name"}};
}

Column time_column() {
  return {"time", {"timestamp", "datetime", "visittime", "starttime", "when", "hour"}};
}

Column date_column() {
  return {"date",
          {"visitdate", "dateofvisit", "servicedate", "startdate", "day", "datum", "fecha",
           "weekstart", "weekof", "week"}};
}

Column count_column() {
  return {"count",
          {"visits", "demand", "visitcount", "numberofvisits", "counts", "quantity", "qty", "n"}};
}

std::vector<std::string> LogTable::lacks(const Header& header, PlaceMatcher* customers) {
  if (shape_of(header, customers)) return {};
  std::vector<std::string> missing;
  if (!has_time(header)) missing.emplace_back("time");
  if (customers == nullptr) {
    std::ranges::copy(needing({latitude_column(), longitude_column()})(header),
                      std::back_inserter(missing));
  } else if (missing.empty() || (!header.has(place_column()) && !header.has(latitude_column()))) {
    missing.emplace_back("place");
  }
  return missing;
}

LogTable::LogTable(const TableFile& file, PlaceMatcher* customers)
    : customers_(customers),
      table_(file, [&](const Header& header) { return lacks(header, customers); }),
      shape_(shape_of(table_.header(), customers).value()) {
  time_ = table_.use(time_column());
  date_ = table_.use(date_column());
  if (time_ == kNoColumn || time_ == date_) time_ = std::exchange(date_, kNoColumn);
  if (shape_ == Shape::kRowPerPoint) {
    lat_ = table_.use(latitude_column());
    lon_ = table_.use(longitude_column());
  } else if (shape_ != Shape::kColumnPerPlace) {
    place_ = table_.use(place_column());
  }
  if (shape_ == Shape::kColumnPerPlace || shape_ == Shape::kColumnPerTime) {
    use_wide_columns();
  } else {
    count_ = table_.use(count_column());
  }
}

void LogTable::use_wide_columns() {
  const Cells header = table_.header().cells();
  std::set<std::string> seen;
  for (const int column : table_.unused()) {
    const std::optional<WrittenTime> time = parse_time(header[column]);
    if (shape_ == Shape::kColumnPerTime ? !time : !customers_->find(header[column])) continue;
    if (!seen.insert(header[column]).second) {
      refuse("{}: two columns are called {}; rename or join them", table_.title(),
             quote(header[column]));
    }
    wide_.push_back(column);
    wide_times_.push_back(time.value_or(WrittenTime()));
    table_.use(column);
  }
}

// The day may stand in one column and the time of day in another. `text` is set to the day's cell.
std::optional<WrittenTime> LogTable::time_of(const Row& row, std::string_view& text) const {
  constexpr std::string_view kWanted = "a real date, such as 2016-01-04 or 4 Jan 2016 14:30";
  text = row.text(time_);
  std::optional<WrittenTime> time = parse_time(text);
  if (time) return time;
  const int day_column = date_ == kNoColumn ? time_ : date_;
  text = row.text(day_column);
  time = parse_time(text);
  if (!time && (is_blank(text) || row.is_footer())) return std::nullopt;
  if (!time) row.expected(day_column, kWanted);
  if (time->clock.value_or(0) > 0 || is_blank(row.text(time_))) return time;
  time->clock = parse_time_of_day(row.text(time_));
  if (!time->clock) {
    row.expected(time_,
                 "a time of day such as 14:30, or " + table_.file().how_to_set(R"(time = "")"));
  }
  return time;
}

// Returns why the row has no entry, or nothing.
std::string_view LogTable::take(const Row& row, const Visit& visit) const {
  Entry entry{.row = row, .count_column = count_};
  const Cells header = table_.header().cells();
  if (shape_ != Shape::kColumnPerTime) {
    const std::optional<WrittenTime> time = time_of(row, entry.time_text);
    if (!time) return "with no time";
    entry.time = *time;
  }
  if (shape_ == Shape::kRowPerPoint) {
    entry.point = read_coordinates(row, lat_, lon_).value_or(LatLon());
    // 0, 0 is in the sea, and is what a failed address lookup leaves.
    if (entry.point.lat == 0 && entry.point.lon == 0) return "with no coordinates";
  } else if (place_ != kNoColumn) {
    entry.place = &row.text(place_);
    if (entry.place->empty()) return "with no place";
    if (is_wide() && row.is_footer() && !customers_->find(*entry.place)) return "with no place";
  }
  if (!is_wide()) {
    if (has_counts() && is_blank(row.text(count_))) return "with no count";
    visit(entry);
  }
  for (int at = 0; at < length(wide_); ++at) {
    entry.count_column = wide_[at];
    if (shape_ == Shape::kColumnPerPlace) {
      entry.place = &header[wide_[at]];
    } else {
      entry.time = wide_times_[at];
      entry.time_text = header[wide_[at]];
    }
    visit(entry);
  }
  return "";
}

void LogTable::for_each_entry(const Visit& visit, const Skip& skip, NumberFormat* numbers) {
  const Visit show_numbers = [&](const Entry& entry) {
    numbers->see(entry.row.text(entry.count_column));
    numbers->see_small(entry.row.text(lat_));
    visit(entry);
  };
  table_.for_each_row([&](const Row& row) {
    const std::string_view why = take(row, numbers != nullptr ? show_numbers : visit);
    if (!why.empty()) skip(row, why);
  });
}

void LogTable::explain(Remarks& remarks) const {
  table_.explain(remarks);
  std::vector<std::string> others;
  for (const int column : table_.unused()) {
    const std::string& name = table_.header().cells()[column];
    if (is_wide() && means_total(name)) continue;
    others.push_back(quote(name));
    if (shape_ == Shape::kColumnPerPlace) {
      others.back() += fmt::format(" (the nearest is {})", quote(customers_->nearest_to(name)));
    }
  }
  if (others.empty()) return;
  if (is_wide()) {
    remarks.warn("left out columns that are no {}: {}",
                 shape_ == Shape::kColumnPerPlace ? "customer" : "date", first_few(others));
  } else if (!has_counts() && !table_.header().is_named(count_column())) {
    remarks.warn(
        R"(each row is taken as one visit; if any of {} holds a number of visits, {}; "" says that none does)",
        first_few(others), table_.file().how_to_set(R"(count = "its header")"));
  }
}

}  // namespace waystop
