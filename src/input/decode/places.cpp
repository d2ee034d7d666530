#include "input/decode/places.h"

#include "input/audit/stray_places.h"
#include "input/cells/labels.h"
#include "input/cells/recurrence.h"
#include "input/decode/place_ids.h"
#include "input/decode/place_rules.h"
#include "input/decode/row_filter.h"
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

/// A timetable may put "Monday" or "Week 2" over its stops.
bool is_heading(const Row& row) {
  return row.cells().size() == 1 && row.text(0).size() > 2 &&
         Recurrence::parse(row.text(0), Recurrence::Numbers::kNothing);
}

class PlaceDecoder {
 public:
  PlaceDecoder(const TableRecipe& recipe, const PlaceNeeds& needs, Input& input)
      : recipe_(recipe), needs_(needs), problem_(input.problem), remarks_(input, recipe.path) {}

  PlaceTable read() {
    for_each_row(recipe_, [&](const Row& row) { last_row_ = row.number(); });
    const Dialect dialect = for_each_row(
        recipe_, [&](const Row& row) { add(row); }, &auditor_);
    for (const PlaceEntry& entry : entries_) {
      if (entry.role != "site") problem_.customers.push_back(entry.customer);
      if (entry.role != "customer") problem_.sites.push_back(entry.site);
      table_.places.push_back(static_cast<const Place&>(entry.site));
    }
    if (problem_.customers.empty() || problem_.sites.empty()) {
      refuse(recipe_.fault("no-rows"), R"(no place is a {}; add one, or give one the role "both")",
             problem_.customers.empty() ? "customer" : "site");
    }
    explain_table(recipe_, needs_.is_timetable ? std::vector<int>() : recipe_.free_columns(),
                  dialect, remarks_);
    explain();
    table_.has_need = recipe_.column("need") != kNoColumn;
    return std::move(table_);
  }

 private:
  PlaceEntry entry_in(const Row& row) {
    const std::optional<LatLon> at = coordinates_.read(row);
    Place place{.id = ids_.of(row, at), .name = name_ == id_ ? "" : row.text(name_)};
    if (at) std::tie(place.lat, place.lon) = std::pair(at->lat, at->lon);
    if (!at && needs_.coordinates) coordinates_.refuse_row(row);
    PlaceEntry entry{{place}, {place}, lower_case(row.text(role_))};
    if (!entry.role.empty() && entry.role != "customer" && entry.role != "site" &&
        entry.role != "both")
      row.expected(role_, "customer, site or both", "role", R"("")");
    rules_.read(row, entry.customer, entry.site);
    return entry;
  }

  [[nodiscard]] map::Clues clues_in(const Row& row) const {
    const bool id_is_code = speaks_of(Topic::kPostcode, recipe_.text("id"));
    return {row.text(row.text(name_).empty() ? id_ : name_), row.text(area_), row.text(address_),
            row.text(id_is_code && postcode_ == kNoColumn ? id_ : postcode_)};
  }

  PlaceFigures figures_in(const Row& row) {
    try {
      const PlaceFigures own{.expected = row.amount(expected_),
                             .low = row.amount(low_),
                             .high = row.amount(high_),
                             .population = row.amount(population_),
                             .row = row.number()};
      const double middle = own.expected.value_or(own.low.value_or(0));
      if (own.low.value_or(0) > middle) row.expected(low_, "no more than is expected");
      if (own.high.value_or(middle) < middle)
        row.expected(high_, own.expected ? "no less than is expected" : "no less than the low");
      return own;
    } catch (const InputError& error) {
      if (needs_.figures) throw;
      if (!table_.unread_figure) table_.unread_figure = error.faults().front();
      return {};
    }
  }

  /// A name alone may be all that is known of a place that is to be looked up.
  [[nodiscard]] bool is_footer(const Row& row, bool no_position) const {
    constexpr int kFewestWordsOfARemark = 6;
    if (!row.is_footer()) return false;
    if (!needs_.is_looked_up || !no_position)
      return coordinates_.found() && (no_position || row.number() == last_row_);
    const std::string& text = row.text(id_);
    return text.empty() || means_total(text) || text.find(':') != std::string::npos ||
           length(words_in(text)) >= kFewestWordsOfARemark;
  }

  void add(const Row& row) {
    const bool no_position =
        coordinates_.found() ? coordinates_.is_empty(row) : needs_.is_looked_up;
    if (no_position && is_heading(row)) return auditor_.drop(kHeading);
    if (is_footer(row, no_position)) {
      remarks_.warn("left out row {}, {}, as a remark or a total", row.number(),
                    quote(row.text(id_)));
      return auditor_.drop(kFooter);
    }
    if (!filter_.passes(row)) return auditor_.drop(kRuledOut);
    if (no_position && repeats_ && !ids_.is_placed(row) && needs_.coordinates) {
      if (length(unplaced_) < kMaxPlaces) unplaced_.insert(quote(row.text(id_)));
      return auditor_.drop(kUnplaced);
    }
    auditor_.use_row();
    if (no_position && ids_.is_placed(row)) return;
    PlaceEntry entry = entry_in(row);
    const auto [known, fresh] =
        first_use_.try_emplace(entry.site.id, row.number(), length(entries_));
    if (!fresh)
      return add_repeat(std::move(entry), entries_[known->second.second], row, known->second.first);
    if (entry.role != "site") table_.figures.push_back(figures_in(row));
    if (entry.role != "customer") table_.areas.push_back(row.text(area_));
    if (entry.role != "customer")
      table_.addresses.push_back(with_area(row.text(address_), row.text(postcode_)));
    if (entry.role != "customer") table_.has_building.push_back(rules_.has_building(row));
    table_.clues.push_back(entry.site.lat ? map::Clues() : clues_in(row));
    table_.rows.push_back(row.number());
    sites_ += entry.role != "customer" ? 1 : 0;
    entries_.push_back(std::move(entry));
    check_size(problem_.period_count(), length(table_.figures), sites_, 0);
  }

  /// A place may have a row for each of its openings.
  void add_repeat(PlaceEntry entry, PlaceEntry& first, const Row& row, long long first_row) {
    if (std::vector<bool>& open = first.site.open; !open.empty() && !entry.site.open.empty()) {
      for (int t = 0; t < length(open); ++t) open[t] = open[t] || entry.site.open[t];
      entry.site.open = open;
    }
    if (repeats_ && entry.site.lat && first.site.lat &&
        Spots::are_same(LatLon::of(entry.site), LatLon::of(first.site))) {
      entry.site.lat = entry.customer.lat = first.site.lat;
      entry.site.lon = entry.customer.lon = first.site.lon;
    }
    if (entry != first) {
      refuse(row.fault("repeated-id", "id", R"("its header")"),
             "the id {} is also in row {}, with other details; give each place its own id, or if "
             "another column names the places,",
             quote(entry.site.id), first_row);
    }
    repeated_.insert(quote(entry.site.id));
  }

  void explain() {
    const auto listed = [](const std::set<std::string>& ids) {
      return first_few(std::vector(ids.begin(), ids.end()));
    };
    ids_.explain(remarks_);
    if (!repeated_.empty() && repeats_)
      remarks_.note("places with several rows were read once: {}.", listed(repeated_));
    if (!repeated_.empty() && !repeats_)
      remarks_.warn("repeated rows were read once, for {}", listed(repeated_));
    if (!unplaced_.empty())
      remarks_.warn("left out places that have no coordinates in any row: {}", listed(unplaced_));
    std::set<std::string> never_open;
    for (const Site& site : problem_.sites) {
      if (is_never_open(site)) never_open.insert(quote(site.id));
    }
    if (!never_open.empty())
      remarks_.warn("never open for a whole period: {}; check their hours against calendar.hours",
                    listed(never_open));
    const auto short_zip = std::ranges::find_if(table_.places, [](const Place& place) {
      return place.id.size() < 5 && std::ranges::all_of(place.id, is_digit);
    });
    if (plain_header(recipe_.text("id")).starts_with("zip") && short_zip != table_.places.end())
      remarks_.warn("the ZIP code {} seems to have lost its leading zeros", quote(short_zip->id));
    check_coordinates(table_.places, remarks_);
    auditor_.close(0, needs_.most_lost, remarks_);
  }

  // These have warnings of their own, which name the places.
  static constexpr Reason kFooter{"of remarks or totals", Reason::kNoData};
  static constexpr Reason kUnplaced{"with no coordinates", Reason::kLoss};

  const TableRecipe& recipe_;
  const PlaceNeeds& needs_;
  Problem& problem_;
  Remarks remarks_;
  Auditor auditor_{"places"};
  Coordinates coordinates_{recipe_};
  PlaceIds ids_{recipe_, coordinates_};
  PlaceRules rules_{recipe_, needs_.calendar, problem_.fleet};
  RowFilter filter_{recipe_};
  int id_ = recipe_.column("id");
  int name_ = recipe_.column("name");
  int area_ = recipe_.column("area");
  int address_ = recipe_.column("address");
  int postcode_ = recipe_.column("postcode");
  int role_ = recipe_.column("role");
  int expected_ = recipe_.column("expected");
  int low_ = recipe_.column("low");
  int high_ = recipe_.column("high");
  int population_ = recipe_.column("population");
  bool repeats_ = recipe_.flag("repeats");
  long long last_row_ = 0;
  int sites_ = 0;
  PlaceTable table_;
  std::vector<PlaceEntry> entries_;
  std::unordered_map<std::string, std::pair<long long, int>> first_use_;
  std::set<std::string> repeated_;
  std::set<std::string> unplaced_;
};

}  // namespace

bool is_never_open(const Site& site) {
  return !site.open.empty() && std::count(site.open.begin(), site.open.end(), true) == 0;
}

PlaceTable decode_places(const TableRecipe& recipe, const PlaceNeeds& needs, Input& input) {
  return recipe.within([&] { return PlaceDecoder(recipe, needs, input).read(); });
}

}  // namespace waystop
