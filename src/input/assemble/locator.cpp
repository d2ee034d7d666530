#include "input/assemble/locator.h"

#include "input/decode/codes.h"
#include "input/sniff/place_columns.h"
#include "map/name_keys.h"
#include "map/offers.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Those of the places that are still open.
std::vector<int> open_among(std::span<const Location> locations) {
  std::vector<int> open = counting(0, length(locations));
  std::erase_if(open, [&](int at) { return locations[at].source != Location::kOpen; });
  return open;
}

void look_up_codes(const PlaceTable& table, TableRecipe& recipe, std::span<Location> locations) {
  const auto code_of = [&](int at) {
    return table.clues[at].postcode.empty() ? table.places[at].id : table.clues[at].postcode;
  };
  std::set<std::string> wanted;
  for (const int at : open_among(locations)) wanted.insert(map::code_key(code_of(at)));
  if (wanted.empty()) return;
  recipe.within([&] { sniff_codes(recipe); });
  auto positions = decode_codes(recipe, wanted);
  for (const int at : open_among(locations)) {
    Location& location = locations[at];
    for (const LatLon point : positions[map::code_key(code_of(at))])
      location.candidates.push_back({code_of(at) + " (code)", point});
    if (location.candidates.size() != 1) continue;
    location.source = Location::kCode;
    location.at = location.candidates[0].at;
  }
}

void look_up_names(const PlaceTable& table, map::Atlas& atlas, std::span<Location> locations) {
  constexpr std::array kByStatus = {Location::kFound, Location::kLikeliest, Location::kRough,
                                    Location::kOpen};
  const std::vector<int> open = open_among(locations);
  if (open.empty()) return;
  std::vector<map::Clues> clues;
  for (const int at : open) clues.push_back(table.clues[at]);
  std::vector<map::Point> known;
  for (const Location& location : locations) {
    if (location.at) known.push_back(map::Point::of(*location.at));
  }
  const map::Gazetteer gazetteer = gazetteer_for(table, atlas);
  const map::Whereabouts whereabouts(gazetteer);
  for (int at = 0; const map::Match& match : map::match_places(gazetteer, clues, known)) {
    Location& location = locations[open[at++]];
    for (const map::Landmark& landmark : match.candidates)
      location.candidates.push_back({whereabouts.describe(landmark), landmark.at.degrees()});
    location.source = kByStatus.at(match.status);
    if (location.source != Location::kOpen) location.at = match.candidates[0].at.degrees();
  }
}

void add_site(Site site, PlaceTable& table, Problem& problem) {
  table.places.push_back(static_cast<const Place&>(site));
  table.areas.resize(problem.sites.size() + 1);
  table.has_building.resize(problem.sites.size() + 1);
  problem.sites.push_back(std::move(site));
}

}  // namespace

map::Gazetteer gazetteer_for(const PlaceTable& table, map::Atlas& atlas) {
  std::vector<map::Clues> clues = table.clues;
  std::erase_if(clues, [](const map::Clues& own) { return own.name.empty(); });
  return atlas.gazetteer(map::keys_wanted_for(clues));
}

Locator::Locator(const Node& root) {
  const std::optional<Node> positions = root.find("positions");
  for (const Node& node : positions ? positions->items() : std::vector<Node>()) {
    node.allow_keys({"id", "lat", "lon", "role"});
    const Position own{node.at("id").label(),
                       {node.at("lat").number(), node.at("lon").number()},
                       node.text("role").value_or("")};
    if (!(std::abs(own.at.lat) <= 90)) node.at("lat").expected("degrees from -90 to 90");
    if (!(std::abs(own.at.lon) <= 180)) node.at("lon").expected("degrees from -180 to 180");
    if (!own.role.empty() && own.role != "site" && own.role != "depot")
      node.at("role").expected(R"("site" or "depot")");
    if (trimmed(own.id).empty() || std::ranges::count(positions_, own.id, &Position::id) > 0)
      node.at("id").expected("a name that no other position has");
    positions_.push_back(own);
    check_size(1, 1, length(positions_), 0);
  }
  const std::optional<Node> kinds = root.find("candidates");
  if (!kinds) return;
  if (!root.find("map"))
    refuse(bad_value("candidates"), "candidates come from a map; name its file as map");
  for (const Node& kind : kinds->is_list() ? kinds->items() : std::vector{*kinds})
    candidates_.push_back(kind.text());
  at_key("candidates", [&] { map::offers_in({}, candidates_, {}); });
}

std::vector<Location> Locator::locate(const PlaceTable& table, map::Atlas* atlas,
                                      std::span<TableRecipe> codes) const {
  std::vector<Location> locations;
  for (int at = 0; const Place& place : table.places) {
    locations.push_back({place.id, place.label(), at < length(table.rows) ? table.rows[at++] : 0});
    if (!place.lat) continue;
    locations.back().source = Location::kTable;
    locations.back().at = LatLon::of(place);
  }
  if (!codes.empty()) look_up_codes(table, codes.front(), locations);
  if (atlas != nullptr) look_up_names(table, *atlas, locations);
  for (const auto& [id, at, role] : positions_) {
    const auto own = std::ranges::find(locations, id, &Location::id);
    if (own != locations.end() && !role.empty())
      refuse(bad_value("positions"),
             "positions adds {}, which the places have already; give it another id, or no role",
             quote(id));
    if (own != locations.end()) std::tie(own->source, own->at) = std::pair(Location::kUser, at);
    if (!role.empty()) locations.push_back({id, id, 0, Location::kAdded, at});
  }
  return locations;
}

void Locator::apply(std::span<const Location> locations, map::Atlas* atlas, PlaceTable& table,
                    Input& input) const {
  Problem& problem = input.problem;
  std::unordered_map<std::string, std::optional<LatLon>> by_id;
  for (const Location& location : locations) by_id[location.id] = location.at;
  const auto move = [&](Place& place) {
    if (const std::optional<LatLon> at = by_id[place.id])
      std::tie(place.lat, place.lon) = std::pair(at->lat, at->lon);
  };
  std::ranges::for_each(table.places, move);
  std::ranges::for_each(problem.customers, move);
  std::ranges::for_each(problem.sites, move);
  for (const auto& [id, at, role] : positions_) {
    if (!by_id.contains(id))
      add_warning(input, worded({.code = "doubt", .key = "positions"},
                                "positions has {}, which is not among the places; correct its id, "
                                R"(remove it, or give it the role "site")",
                                quote(id)));
    if (role.empty()) continue;
    Site site{{.id = id, .lat = at.lat, .lon = at.lon}};
    if (role == "depot") site.max_units = 0;
    add_site(site, table, problem);
  }
  if (!candidates_.empty() && atlas != nullptr) add_candidates(*atlas, table, problem);
}

void Locator::add_candidates(map::Atlas& atlas, PlaceTable& table, Problem& problem) const {
  std::vector<LatLon> near;
  std::set<std::string> ids;
  for (const Place& place : table.places) {
    if (place.lat) near.push_back(LatLon::of(place));
    ids.insert(place.id);
  }
  const auto offers = map::offers_in(gazetteer_for(table, atlas), candidates_, near);
  if (problem.site_count() + length(offers) > kMaxPlaces)
    refuse(bad_value("candidates"),
           "candidates would add {}, and the most in all is {}; choose fewer kinds",
           counted(length(offers), "site"), grouped(kMaxPlaces));
  for (const MapPlace& offer : offers) {
    if (!ids.contains(offer.id)) add_site({offer}, table, problem);
  }
}

}  // namespace waystop
