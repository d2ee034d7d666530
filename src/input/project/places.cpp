#include "input/project/places.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "input/project/coordinates.h"
#include "input/project/service_columns.h"
#include "input/project/site_hours.h"
#include "input/project/written_point.h"
#include "input/table/number_format.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// All that one row says.
struct PlaceEntry {
  Customer customer;
  Site site;
  std::string role;

  bool operator==(const PlaceEntry&) const = default;
};

/// A timetable may put "Monday" over that day's stops.
bool is_day_heading(const Row& row, const Header& header) {
  for (int column = 1; column < length(header.cells()); ++column) {
    if (!row.text(column).empty()) return false;
  }
  return row.text(0).size() > 2 && weekday_called(lower_case(row.text(0)));
}

class PlaceReader {
 public:
  PlaceReader(Table table, const Calendar* calendar, bool needs_coordinates, Input& input)
      : table_(std::move(table)),
        needs_coordinates_(needs_coordinates),
        problem_(input.problem),
        remarks_(input, table_.file().path),
        hours_(table_, calendar),
        service_(table_, calendar, problem_.fleet) {}

  std::vector<Place> read(PlaceFigures* figures) {
    figures_ = figures;
    if (figures_ != nullptr) figures_->find_columns(table_);
    table_.for_each_row([&](const Row& row) {
      last_row_ = row.number();
      coordinates_.see(row, numbers_);
      for (const int column : {fee_, max_units_, priority_}) numbers_.see(row.text(column));
    });
    table_.for_each_row([&](const Row& row) { add(row); });
    for (const PlaceEntry& entry : entries_) {
      if (entry.role != "site") problem_.customers.push_back(entry.customer);
      if (entry.role != "customer") problem_.sites.push_back(entry.site);
    }
    if (problem_.customers.empty() || problem_.sites.empty()) {
      refuse("{}: no place is a {}; add one, or give one the role \"both\"", table_.title(),
             problem_.customers.empty() ? "customer" : "site");
    }
    explain();
    std::vector<Place> places;
    for (const PlaceEntry& entry : entries_)
      places.push_back(static_cast<const Place&>(entry.site));
    check_coordinates(places, remarks_);
    return places;
  }

 private:
  [[nodiscard]] Place read_place(const Row& row) {
    const std::optional<LatLon> at = coordinates_.read(row);
    Place place{.id = ids_.of(row, at), .name = name_ == ids_.column() ? "" : row.text(name_)};
    if (at) {
      place.lat = at->lat;
      place.lon = at->lon;
    } else if (needs_coordinates_) {
      coordinates_.refuse_row(row);
    }
    return place;
  }

  [[nodiscard]] std::string read_role(const Row& row) const {
    std::string role = lower_case(row.text(role_));
    if (!role.empty() && role != "customer" && role != "site" && role != "both") {
      row.expected(role_, "customer, site or both");
    }
    return role;
  }

  [[nodiscard]] std::optional<int> read_max_units(const Row& row) const {
    const std::optional<double> most = numbers_.amount(row, max_units_);
    if (!most) return std::nullopt;
    if (*most != std::floor(*most)) row.expected(max_units_, "a whole number");
    return static_cast<int>(std::min(*most, 1.0 * kMaxUnits));
  }

  /// A column may bear a rule's name by chance, so its errors say how to turn it off.
  template <typename Read>
  auto read_rule(std::string_view key, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      refuse("{} (to ignore the column, {})", error.what(),
             table_.file().how_to_set(fmt::format(R"({} = "")", key)));
    }
  }

  [[nodiscard]] PlaceEntry read_entry(const Row& row) {
    const Place place = read_place(row);
    PlaceEntry entry{
        {place, read_rule("priority", [&] { return numbers_.amount(row, priority_).value_or(1); })},
        {place, read_rule("fee", [&] { return numbers_.amount(row, fee_).value_or(0); }),
         read_rule("max_units", [&] { return read_max_units(row); }),
         read_rule("open", [&] { return hours_.read(row); })},
        read_rule("role", [&] { return read_role(row); })};
    service_.read(row, entry.customer, entry.site);
    return entry;
  }

  void add(const Row& row) {
    const bool no_position = coordinates_.found() && coordinates_.is_empty(row);
    if (coordinates_.found() && row.is_footer() && (no_position || row.number() == last_row_)) {
      return remarks_.warn("left out {}, {}, as a remark or a total", row.where(),
                           quote(row.text(ids_.column())));
    }
    if (no_position && is_day_heading(row, table_.header())) {
      return remarks_.note("left out {}, {}, as a heading.", row.where(), quote(row.text(0)));
    }
    if (no_position && ids_.can_leave_out(row, needs_coordinates_)) return;
    PlaceEntry entry = read_entry(row);
    const auto [known, fresh] =
        first_use_.try_emplace(entry.site.id, row.where(), length(entries_));
    if (const auto& [where, index] = known->second; !fresh) {
      return add_repeat(std::move(entry), entries_[index], row, where);
    }
    if (figures_ != nullptr && entry.role != "site") figures_->read(row, entry.customer.id);
    customers_ += entry.role != "site" ? 1 : 0;
    sites_ += entry.role != "customer" ? 1 : 0;
    entries_.push_back(std::move(entry));
    check_size(problem_.period_count(), customers_, sites_, 0);
  }

  /// A place may have a row for each of its openings.
  void add_repeat(PlaceEntry entry, PlaceEntry& first, const Row& row, std::string_view where) {
    if (std::vector<bool>& open = first.site.open; !open.empty() && !entry.site.open.empty()) {
      for (int t = 0; t < length(open); ++t) open[t] = open[t] || entry.site.open[t];
      entry.site.open = open;
    }
    if (ids_.repeats()) {
      if (!ids_.is_same_spot(entry.site, first.site)) refuse_repeat(entry, row, where);
      entry.site.lat = entry.customer.lat = first.site.lat;
      entry.site.lon = entry.customer.lon = first.site.lon;
    }
    if (entry != first) refuse_repeat(entry, row, where);
    repeated_.insert(quote(entry.site.id));
  }

  [[noreturn]] void refuse_repeat(const PlaceEntry& entry, const Row& row,
                                  std::string_view where) const {
    refuse(
        "{}: the id {} is also in {}, with other details; give each place its own id, or if "
        "another column names the places, {}",
        row.where(), quote(entry.site.id), where, table_.file().how_to_set(R"(id = "its header")"));
  }

  void explain() {
    table_.explain(remarks_);
    coordinates_.explain(remarks_);
    ids_.explain(remarks_);
    hours_.explain(remarks_);
    const std::string repeated = first_few(std::vector(repeated_.begin(), repeated_.end()));
    if (!repeated.empty() && ids_.repeats()) {
      remarks_.note("places with several rows were read once: {}.", repeated);
    } else if (!repeated.empty()) {
      remarks_.warn("repeated rows were read once, for {}", repeated);
    }
    std::vector<std::string> never_open;
    for (const Site& site : problem_.sites) {
      if (!site.open.empty() && std::count(site.open.begin(), site.open.end(), true) == 0)
        never_open.push_back(quote(site.id));
    }
    if (!never_open.empty()) {
      remarks_.warn("never open for a whole period: {}; check their hours against calendar.hours",
                    first_few(never_open));
    }
    const std::string header = plain_header(table_.header().cells()[ids_.column()]);
    const auto short_zip = std::ranges::find_if(entries_, [](const PlaceEntry& entry) {
      return entry.site.id.size() < 5 && std::ranges::all_of(entry.site.id, is_digit);
    });
    if (header.starts_with("zip") && short_zip != entries_.end()) {
      remarks_.warn("the ZIP code {} seems to have lost its leading zeros",
                    quote(short_zip->site.id));
    }
  }

  Table table_;
  bool needs_coordinates_;
  Problem& problem_;
  Remarks remarks_;
  NumberFormat numbers_{table_};
  SiteHours hours_;
  ServiceColumns service_;
  Coordinates coordinates_{table_, needs_coordinates_};
  PlaceIds ids_{table_, coordinates_};
  int name_ =
      table_.use({"name", {"placename", "sitename", "locationname", "stationname", "label"}});
  int role_ = table_.use({"role"});
  int fee_ = table_.use({"fee", {"sitefee"}});
  int max_units_ = table_.use({"max_units"});
  int priority_ = table_.use({"priority"});
  PlaceFigures* figures_ = nullptr;
  long long last_row_ = 0;
  std::vector<PlaceEntry> entries_;
  std::unordered_map<std::string, std::pair<std::string, int>> first_use_;
  std::set<std::string> repeated_;
  int customers_ = 0;
  int sites_ = 0;
};

std::optional<Table> table_with_coordinates(const TableFile& file,
                                            const std::function<bool(const Header&)>& fits) {
  try {
    Table table(file, [&](const Header& header) {
      return fits(header) ? std::vector<std::string>() : std::vector<std::string>{"lat"};
    });
    const Header& header = table.header();
    if (has_coordinates(header)) return table;
    // With a point in it, the first row is a place, and the table has no header.
    if (header.is_named(latitude_column()) || header.is_named(longitude_column()) ||
        header.is_named(point_column()) || std::ranges::any_of(header.cells(), is_plainly_point)) {
      return std::nullopt;
    }
    return column_of_points(top_rows(table)) ? std::optional(std::move(table)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Tries the plainest reading first, so that a sheet with the usual headers wins over any other.
Table find_places(const TableFile& file, bool needs_coordinates) {
  const Table::Lacks usual = [&](const Header& header) {
    const bool located =
        needs_coordinates || header.has(latitude_column()) || header.has(longitude_column());
    return needing(located ? std::vector{id_column(), latitude_column(), longitude_column()}
                           : std::vector{id_column()})(header);
  };
  const std::vector<std::function<bool(const Header&)>> looser = {
      [](const Header& header) { return has_coordinates(header) && header.has(id_column()); },
      has_coordinates, [](const Header& header) { return header.has(id_column()); },
      [](const Header& header) { return header.cells().size() > 1 && !header.cells()[1].empty(); }};
  try {
    return {file, usual};
  } catch (const InputError&) {
    for (const auto& fits : looser) {
      if (std::optional<Table> table = table_with_coordinates(file, fits)) return *std::move(table);
    }
    throw;
  }
}

}  // namespace

std::vector<std::string> place_column_keys() {
  return {"id",          "name",          "lat",      "lon",      "point", "role",
          "fee",         "max_units",     "open",     "priority", "types", "min_periods",
          "max_periods", "cover_periods", "expected", "low",      "high",  "population"};
}

std::vector<Place> read_places(const TableFile& file, const Calendar* calendar,
                               bool needs_coordinates, Input& input, PlaceFigures* figures) {
  return PlaceReader(find_places(file, needs_coordinates), calendar, needs_coordinates, input)
      .read(figures);
}

}  // namespace waystop
