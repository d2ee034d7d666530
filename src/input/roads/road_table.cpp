#include "input/roads/road_table.h"

#include <algorithm>
#include <sstream>

#include "input/place_matcher.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Scales = std::map<std::string, double>;

Scales time_units() {
  return {{"s", 1.0 / 60}, {"sec", 1.0 / 60}, {"secs", 1.0 / 60}, {"seconds", 1.0 / 60}, {"min", 1},
          {"mins", 1},     {"minutes", 1},    {"h", 60},          {"hours", 60}};
}

Scales distance_units() {
  return {{"m", 1e-3},       {"metres", 1e-3},  {"meters", 1e-3}, {"km", 1},
          {"kilometres", 1}, {"kilometers", 1}, {"mi", kMileKm},  {"miles", kMileKm}};
}

/// The unit that a word in `text` names, as in "drive_time (min)".
std::optional<double> unit_in(std::string_view text, const Scales& units) {
  std::string spaced = lower_case(text);
  std::ranges::replace_if(
      spaced, [](char letter) { return letter < 'a' || letter > 'z'; }, ' ');
  std::istringstream words(spaced);
  for (std::string word; words >> word;) {
    if (units.contains(word)) return units.at(word);
  }
  return std::nullopt;
}

/// The minutes in "5:30:00", or in "5:30" where the unit is hours, since else it may be seconds.
std::optional<double> parse_elapsed(std::string_view text, bool in_hours) {
  const auto colons = std::ranges::count(text, ':');
  if (colons != 2 && (colons != 1 || !in_hours)) return std::nullopt;
  double minutes = 0;
  for (double scale = 60; !text.empty(); scale /= 60) {
    const std::size_t end = std::min(text.find(':'), text.size());
    const std::optional<double> part = parse_small_number(text.substr(0, end));
    if (!part || !is_digit(text.front()) || (scale < 60 && *part >= 60)) return std::nullopt;
    minutes += *part * scale;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return minutes;
}

Column from_column() {
  return {"from", {"fromid", "origin", "originid", "source", "sourceid", "start"}};
}
Column to_column() {
  return {"to", {"toid", "destination", "destinationid", "target", "targetid", "end"}};
}
bool has_pairs(const Header& header) {
  return header.has(from_column()) && header.has(to_column());
}

Table open_road_table(const TableFile& file, PlaceMatcher places) {
  const auto is_place = [&](const std::string& cell) { return places.find(cell).has_value(); };
  return {
      file, [&](const Header& header) {
        const bool square = std::ranges::any_of(header.cells().subspan(1), is_place);
        return square ? std::vector<std::string>() : needing({from_column(), to_column()})(header);
      }};
}

class RoadTableReader {
 public:
  RoadTableReader(const TableFile& file, RoadMatrix& matrix)
      : matrix_(matrix), places_(matrix.places), table_(open_road_table(file, places_)) {}

  void read(const RoadUnits& units, Remarks& remarks) {
    has_pairs(table_.header()) ? use_pairs(units) : use_square(units);
    table_.for_each_row([&](const Row& row) {
      for (const Source& source : sources_) numbers_.see(row.text(source.column));
    });
    table_.for_each_row([&](const Row& row) { add(row); });
    table_.explain(remarks);
    places_.explain(remarks);
    if (unknown_.empty()) return;
    std::vector<std::string> lines;
    for (const std::string& id : unknown_) {
      lines.push_back(
          fmt::format("{} (the nearest is {})", quote(id), quote(places_.nearest_to(id))));
    }
    remarks.warn("left out ids that are not among the places: {}", first_few(lines));
  }

 private:
  /// A column of numbers.
  struct Source {
    int column;
    Matrix<double>* target;
    double scale;
    std::optional<int> to;  ///< In a square table.
  };

  std::optional<int> find(const std::string& id) {
    constexpr std::size_t kMostRemembered = 200;
    const std::optional<int> place = places_.find(id);
    if (!place && unknown_.size() < kMostRemembered) unknown_.insert(id);
    return place;
  }

  void use_measure(const Column& column, const Scales& scales, std::optional<double> scale,
                   Matrix<double>& target) {
    const Cells header = table_.header().cells();
    int at = table_.use(column);
    for (const int other :
         table_.header().is_named(column) ? std::vector<int>() : table_.unused()) {
      if (at == kNoColumn && unit_in(header[other], scales)) at = other;
    }
    if (at == kNoColumn) return;
    table_.use(at);
    if (!scale) scale = unit_in(header[at], scales);
    if (!scale) {
      refuse("{}: the column {} has no unit; {}", table_.title(), quote(header[at]),
             table_.file().how_to_set(column.key == "time"
                                          ? R"(time_unit = "minutes" or "seconds")"
                                          : R"(distance_unit = "km", "m" or "miles")"));
    }
    sources_.push_back({at, &target, *scale, std::nullopt});
  }

  void use_pairs(const RoadUnits& units) {
    from_ = table_.use(from_column());
    to_ = table_.use(to_column());
    use_measure({"time", {"duration", "traveltime", "drivetime"}}, time_units(), units.minutes,
                matrix_.minutes);
    use_measure({"distance", {"dist", "length"}}, distance_units(), units.km, matrix_.km);
    if (sources_.empty())
      refuse("{}: there is no column of minutes or km; add one", table_.title());
  }

  void use_square(RoadUnits units) {
    const Cells header = table_.header().cells();
    for (const std::string& hint :
         {header[0], table_.file().sheet, table_.file().path.stem().string()}) {
      if (units.minutes.has_value() != units.km.has_value()) break;
      units = {unit_in(hint, time_units()), unit_in(hint, distance_units())};
    }
    if (units.minutes.has_value() == units.km.has_value()) {
      refuse("{}: the numbers have no unit; write minutes or km in the top left cell, or {}",
             table_.title(), table_.file().how_to_set("one of time_unit and distance_unit"));
    }
    table_.use(from_ = 0);
    for (const int column : table_.unused()) {
      const std::optional<int> to = find(header[column]);
      if (!to) continue;
      table_.use(column);
      sources_.push_back({column, units.km ? &matrix_.km : &matrix_.minutes,
                          units.km.value_or(units.minutes.value_or(1)), to});
    }
  }

  [[nodiscard]] double value_in(const Row& row, const Source& source) const {
    const std::string& text = row.text(source.column);
    if (lower_case(text).starts_with("inf")) return kInfinity;
    if (source.target == &matrix_.minutes) {
      if (const std::optional<double> minutes = parse_elapsed(text, source.scale == 60))
        return *minutes;
    }
    return source.scale * numbers_.number(row, source.column).value_or(kInfinity);
  }

  void add(const Row& row) {
    const std::optional<int> from = find(row.text(from_));
    for (const Source& source : sources_) {
      const std::optional<int> to = source.to ? source.to : find(row.text(to_));
      if (!from || !to) continue;
      const double value = value_in(row, source);
      double& cell = (*source.target)[*from][*to];
      if (!std::isnan(cell) && cell != value) {
        refuse("{}: the drive from {} to {} is given twice, and differs; keep one", row.where(),
               quote(matrix_.places[*from].id), quote(matrix_.places[*to].id));
      }
      cell = value;
    }
  }

  RoadMatrix& matrix_;
  PlaceMatcher places_;
  Table table_;
  NumberFormat numbers_{table_};
  int from_ = kNoColumn;
  int to_ = kNoColumn;
  std::vector<Source> sources_;
  std::set<std::string> unknown_;
};

}  // namespace

RoadUnits RoadUnits::read(const Node& section) {
  const auto unit = [&](const std::string& key, const Scales& scales, std::string_view wanted) {
    const std::optional<double> scale = unit_in(section.text(key).value_or(""), scales);
    if (!scale && section.find(key)) section.at(key).expected(wanted);
    return scale;
  };
  return {unit("time_unit", time_units(), R"("seconds", "minutes" or "hours")"),
          unit("distance_unit", distance_units(), R"("m", "km" or "miles")")};
}

void read_road_table(const TableFile& file, const RoadUnits& units, RoadMatrix& matrix,
                     Remarks& remarks) {
  RoadTableReader(file, matrix).read(units, remarks);
}

}  // namespace waystop
