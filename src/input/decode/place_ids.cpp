#include "input/decode/place_ids.h"

#include <array>
#include <numbers>

#include "input/decode/row_filter.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kSameSpotKm = 0.25;

/// Where a spot lies among its namesakes, such as "north", or if that is not enough, on the earth.
std::string bearing_of(std::span<const LatLon> spots, int which) {
  constexpr std::array kPoints = {"north", "north-east", "east", "south-east",
                                  "south", "south-west", "west", "north-west"};
  LatLon centre;
  for (const LatLon& spot : spots)
    centre = {centre.lat + spot.lat / length(spots), centre.lon + spot.lon / length(spots)};
  const auto point_of = [&](LatLon spot) {
    const double east = (spot.lon - centre.lon) * std::cos(centre.lat * std::numbers::pi / 180);
    return (std::lround(std::atan2(east, spot.lat - centre.lat) * 4 / std::numbers::pi) + 8) % 8;
  };
  const LatLon own = spots[which];
  if (std::ranges::count(spots, point_of(own), point_of) == 1) return kPoints.at(point_of(own));
  return fmt::format("{:.3f} {:.3f}", own.lat, own.lon);
}

}  // namespace

bool Spots::are_same(LatLon one, LatLon other) {
  return (one.lat == other.lat && one.lon == other.lon) || km_between(one, other) <= kSameSpotKm;
}

int Spots::add(LatLon at) {
  const auto near = std::ranges::find_if(spots_, [&](LatLon spot) { return are_same(spot, at); });
  const int number = static_cast<int>(near - spots_.begin());
  if (near == spots_.end()) spots_.push_back(at);
  return number;
}

std::string with_area(const std::string& name, const std::string& area) {
  if (area.empty() || area == name) return name;
  return name.empty() ? area : name + ", " + area;
}

PlaceIds::PlaceIds(const TableRecipe& recipe, const Coordinates& coordinates)
    : id_(recipe.column("id")),
      area_(recipe.column("area")),
      repeats_(recipe.flag("repeats")),
      style_(recipe.text("names")) {
  if (!repeats_ || !coordinates.found()) return;
  const RowFilter filter(recipe);
  for_each_row(recipe, [&](const Row& row) {
    const std::optional<LatLon> at =
        row.is_footer() || !filter.passes(row) ? std::nullopt : coordinates.read(row);
    if (!at) return;
    const int spot = by_name_[name_in(row)].add(*at);
    by_full_name_[with_area(row.text(id_), row.text(area_))].add(*at);
    check_size(1, std::max(spot, length(by_full_name_)), 1, 0);
  });
}

std::string PlaceIds::name_in(const Row& row) const {
  return style_ == "full" ? with_area(row.text(id_), row.text(area_)) : row.text(id_);
}

std::string PlaceIds::of(const Row& row, std::optional<LatLon> at) {
  std::string name = name_in(row);
  if (name.empty() && !(repeats_ && at && !row.text(area_).empty()))
    row.expected(id_, "a name or code for the place");
  const auto known = by_name_.find(name);
  if (!at || known == by_name_.end() || (known->second.all().size() == 1 && !name.empty()))
    return name;
  std::string id = with_area(row.text(id_), row.text(area_));
  Spots& namesakes = by_full_name_[id];
  const int spot = namesakes.add(*at);
  if (style_ == "numbered") {
    if (spot > 0) id += fmt::format(" ({})", spot + 1);
  } else if (namesakes.all().size() > 1) {
    id += fmt::format(" ({})", bearing_of(namesakes.all(), spot));
  }
  if (id != name) renamed_.insert(quote(id));
  return id;
}

void PlaceIds::explain(Remarks& remarks) const {
  if (renamed_.empty()) return;
  remarks.warn("some names stand for several places, so a log must use these ids: {}",
               first_few(std::vector(renamed_.begin(), renamed_.end())));
}

}  // namespace waystop
