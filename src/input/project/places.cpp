#include "input/project/places.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "input/project/coordinates.h"
#include "input/project/opening_hours.h"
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

class PlaceReader {
 public:
  PlaceReader(Table table, const Calendar* calendar, bool needs_coordinates, Input& input)
      : table_(std::move(table)),
        calendar_(calendar),
        needs_coordinates_(needs_coordinates),
        problem_(input.problem),
        remarks_(input, table_.file().path) {}

  std::vector<Place> read() {
    table_.for_each_row([&](const Row& row) {
      last_row_ = row.number();
      for (const int column : {lat_, lon_}) numbers_.see_small(row.text(column));
      for (const int column : {fee_, max_units_, priority_}) numbers_.see(row.text(column));
    });
    table_.for_each_row([&](const Row& row) { add(row); });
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
  [[nodiscard]] Place read_place(const Row& row) const {
    if (row.text(id_).empty()) row.expected(id_, "a name or code for the place");
    Place place{.id = row.text(id_), .name = name_ == id_ ? "" : row.text(name_)};
    if (const std::optional<LatLon> at = read_coordinates(row, lat_, lon_)) {
      place.lat = at->lat;
      place.lon = at->lon;
    } else if (needs_coordinates_) {
      row.expected(lat_, "degrees, such as 40.61, or remove the row");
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

  [[nodiscard]] std::vector<bool> read_hours(const Row& row) const {
    if (calendar_ == nullptr || row.text(open_).empty()) return {};
    return in_context(row.where(), [&] { return periods_within(*calendar_, row.text(open_)); });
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

  [[nodiscard]] PlaceEntry read_entry(const Row& row) const {
    const Place place = read_place(row);
    return {
        {place, read_rule("priority", [&] { return numbers_.amount(row, priority_).value_or(1); })},
        {place, read_rule("fee", [&] { return numbers_.amount(row, fee_).value_or(0); }),
         read_rule("max_units", [&] { return read_max_units(row); }),
         read_rule("open", [&] { return read_hours(row); })},
        read_rule("role", [&] { return read_role(row); })};
  }

  void add(const Row& row) {
    if (lat_ != kNoColumn && row.is_footer() &&
        (row.text(lat_).empty() || row.number() == last_row_)) {
      return remarks_.warn("left out {}, {}, as a remark or a total", row.where(),
                           quote(row.text(id_)));
    }
    const PlaceEntry entry = read_entry(row);
    const std::string& id = entry.site.id;
    const auto [known, fresh] = first_use_.try_emplace(id, row.where(), length(entries_));
    if (const auto& [where, index] = known->second; !fresh) {
      if (entries_[index] != entry) {
        refuse("{}: the id {} is also in {}, with other details; give each place its own id",
               row.where(), quote(id), where);
      }
      if (std::ranges::count(repeated_, quote(id)) == 0) repeated_.push_back(quote(id));
      return;
    }
    entries_.push_back(entry);
    if (entry.role != "site") problem_.customers.push_back(entry.customer);
    if (entry.role != "customer") problem_.sites.push_back(entry.site);
    check_size(problem_.period_count(), problem_.customer_count(), problem_.site_count(), 0);
  }

  void explain() {
    table_.explain(remarks_);
    if (!repeated_.empty())
      remarks_.warn("repeated rows were read once, for {}", first_few(repeated_));
    std::vector<std::string> never_open;
    for (const Site& site : problem_.sites) {
      if (!site.open.empty() && std::count(site.open.begin(), site.open.end(), true) == 0)
        never_open.push_back(quote(site.id));
    }
    if (!never_open.empty()) {
      remarks_.warn("never open for a whole period: {}; check their hours against calendar.hours",
                    first_few(never_open));
    }
    const std::string header = plain_header(table_.header().cells()[id_]);
    const auto short_zip = std::ranges::find_if(entries_, [](const PlaceEntry& entry) {
      return entry.site.id.size() < 5 && std::ranges::all_of(entry.site.id, is_digit);
    });
    if (header.starts_with("zip") && short_zip != entries_.end()) {
      remarks_.warn("the ZIP code {} seems to have lost its leading zeros",
                    quote(short_zip->site.id));
    }
  }

  Table table_;
  const Calendar* calendar_;
  bool needs_coordinates_;
  Problem& problem_;
  Remarks remarks_;
  NumberFormat numbers_{table_};
  int id_ = table_.use(id_column());
  int name_ =
      table_.use({"name", {"placename", "sitename", "locationname", "stationname", "label"}});
  int lat_ = table_.use(latitude_column());
  int lon_ = table_.use(longitude_column());
  int role_ = table_.use({"role"});
  int fee_ = table_.use({"fee", {"sitefee"}});
  int max_units_ = table_.use({"max_units"});
  int open_ = table_.use({"open", {"openinghours"}});
  int priority_ = table_.use({"priority"});
  long long last_row_ = 0;
  std::vector<PlaceEntry> entries_;
  std::unordered_map<std::string, std::pair<std::string, int>> first_use_;
  std::vector<std::string> repeated_;
};

}  // namespace

Column id_column() {
  return {"id",
          {"placeid", "siteid", "locationid", "stationid", "code", "place", "site", "location",
           "station", "name", "placename", "sitename", "zip", "zipcode", "postcode", "postalcode",
           "town", "community"}};
}

std::vector<std::string> place_column_keys() {
  return {"id", "name", "lat", "lon", "role", "fee", "max_units", "open", "priority"};
}

std::vector<Place> read_places(const TableFile& file, const Calendar* calendar,
                               bool needs_coordinates, Input& input) {
  const Table::Lacks lacks = [&](const Header& header) {
    const bool located =
        needs_coordinates || header.has(latitude_column()) || header.has(longitude_column());
    return needing(located ? std::vector{id_column(), latitude_column(), longitude_column()}
                           : std::vector{id_column()})(header);
  };
  return PlaceReader(Table(file, lacks), calendar, needs_coordinates, input).read();
}

}  // namespace waystop
