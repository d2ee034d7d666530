#include "map/gazetteer.h"

#include <charconv>
#include <unordered_map>

#include "map/name_keys.h"
#include "map/region.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::map {
namespace {

/// Empty unless a van might stop there.
std::string_view kind_of_stop(const Tags& tags) {
  const std::string_view amenity = tags["amenity"];
  if (amenity == "school") return kSchool;
  if (is_among(amenity, "community_centre townhall village_hall social_centre")) return kHall;
  const bool is_open =
      !is_among(tags["access"], "private no permit residents") &&
      !is_among(tags["parking"], "underground multi-storey rooftop lane street_side");
  return amenity == "parking" && is_open ? kCarPark : "";
}

/// None if it is nothing that people look for by name.
std::optional<Landmark> landmark_in(const Tags& tags) {
  const std::string name(tags["name"]);
  if (const std::string_view kind = kind_of_stop(tags); !kind.empty())
    return Landmark{Landmark::kSpot, std::string(kind), name};
  if (name.empty()) return std::nullopt;
  if (const std::string_view place = tags["place"]; !place.empty()) {
    Landmark found{settlement_rank(place) ? Landmark::kSettlement : Landmark::kArea,
                   std::string(place), name};
    std::string digits(tags["population"]);
    std::erase_if(digits,
                  [](char letter) { return letter == ',' || letter == '.' || letter == ' '; });
    std::uint32_t people = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), people);
    found.population = people;
    return found;
  }
  if (RoadTags::of(tags)) return Landmark{Landmark::kStreet, "street", name};
  std::string kind(tags.first_of({"amenity", "shop", "leisure", "tourism", "office"}));
  std::ranges::replace(kind, '_', ' ');
  if (kind.empty() && tags["building"].empty()) return std::nullopt;
  return Landmark{Landmark::kSpot, kind.empty() ? "building" : kind, name};
}

/// Names come in the first pass. The position of a relation needs its ways, and that of a way its
/// nodes, so two more passes fetch a few of each.
class GazetteerReader {
 public:
  GazetteerReader(Extract& extract, const std::set<std::string>& wanted) : wanted_(wanted) {
    extract.scan(kNodes | kRelations, "Reading the map's names",
                 [&](const Element& element) { add(element); });
    extract.scan(kWays, "Reading its streets", [&](const Element& way) {
      add(way);
      const auto [first, last] = waiting_for_ways_.equal_range(way.id);
      for (auto entry = first; entry != last; ++entry) wait_for_nodes(way, entry->second);
    });
    extract.scan(kNodes, "Placing its names", [&](const Element& node) {
      const auto [first, last] = waiting_for_nodes_.equal_range(node.id);
      for (auto entry = first; entry != last; ++entry) entries_[entry->second].take(node.at);
    });
  }

  /// Nodes come first, since a mapper chose their positions.
  Gazetteer result() {
    std::ranges::stable_sort(entries_, std::greater(), &Entry::is_node);
    Gazetteer gazetteer;
    for (Entry& entry : entries_) {
      if (entry.points == 0) continue;
      entry.landmark.at =
          Point::of({entry.total.lat / entry.points, entry.total.lon / entry.points});
      for (const std::string& key : entry.keys)
        gazetteer.by_key.emplace(key, length(gazetteer.landmarks));
      gazetteer.landmarks.push_back(std::move(entry.landmark));
    }
    return gazetteer;
  }

 private:
  struct Entry {
    void take(Point at) {
      total = {total.lat + at.degrees().lat, total.lon + at.degrees().lon};
      ++points;
    }

    Landmark landmark;
    std::set<std::string> keys;
    bool is_node = false;
    LatLon total;
    int points = 0;
  };

  void wait_for_nodes(const Element& way, int entry) {
    const int count = length(way.nodes);
    const int samples = std::min(count, entries_[entry].landmark.sort == Landmark::kStreet ? 1 : 4);
    for (int at = 0; at < samples; ++at)
      waiting_for_nodes_.emplace(way.nodes[(2 * at + 1) * count / (2 * samples)], entry);
  }

  void keep(const Element& element, Landmark landmark, std::set<std::string> keys) {
    const int entry = length(entries_);
    entries_.push_back({std::move(landmark), std::move(keys), element.kind == kNodes});
    if (element.kind == kNodes) entries_.back().take(element.at);
    wait_for_nodes(element, entry);
    for (const Member& member : element.members) {
      if (member.kind == kWays) waiting_for_ways_.emplace(member.id, entry);
    }
  }

  [[nodiscard]] std::set<std::string> wanted_keys(const Tags& tags) const {
    std::set<std::string> keys;
    for (const auto& [tag, name] : tags.all) {
      const std::string_view stem = tag.substr(0, tag.find(':'));
      if (wanted_.empty() ||
          !is_among(stem, "name alt_name official_name short_name int_name loc_name"))
        continue;
      for (const std::string& key : keys_of(name)) {
        if (wanted_.contains(key)) keys.insert(key);
      }
    }
    return keys;
  }

  void add(const Element& element) {
    const Tags& tags = element.tags;
    if (tags.all.empty()) return;
    if (std::optional<Landmark> landmark = landmark_in(tags)) {
      std::set<std::string> keys = wanted_keys(tags);
      if (!keys.empty() || landmark->sort == Landmark::kSettlement || !kind_of_stop(tags).empty())
        keep(element, std::move(*landmark), std::move(keys));
    }
    if (wanted_.empty()) return;
    const std::string_view street = tags.first_of({"addr:street", "addr:place"});
    const std::string_view number = tags["addr:housenumber"];
    for (const std::string& key : number.empty() ? std::vector<std::string>() : keys_of(street)) {
      if (wanted_.contains(key + code_key(number)))
        keep(element, {Landmark::kSpot, "address", fmt::format("{} {}", number, street)},
             {key + code_key(number)});
    }
    const std::string_view code = tags.first_of({"addr:postcode", "postal_code"});
    if (!code.empty() && wanted_.contains(code_key(code)))
      keep(element, {Landmark::kPostcode, "postcode", std::string(code)}, {code_key(code)});
  }

  const std::set<std::string>& wanted_;
  std::vector<Entry> entries_;
  std::unordered_multimap<Id, int> waiting_for_ways_;
  std::unordered_multimap<Id, int> waiting_for_nodes_;
};

/// Within this, two landmarks of one name and sort are parts of the same.
double metres_if_same(const Landmark& landmark) {
  constexpr std::array kBySort = {1000.0, 150.0, 1000.0, 10'000.0, 1000.0};
  return is_among(landmark.kind, "city town borough") ? 3000 : kBySort.at(landmark.sort);
}

/// A street or a postcode stands at its middle part, and anything else at its first.
Landmark one_for(const std::vector<const Landmark*>& parts) {
  if (parts[0]->sort != Landmark::kStreet && parts[0]->sort != Landmark::kPostcode)
    return *parts[0];
  std::vector<double> lats;
  std::vector<double> lons;
  for (const Landmark* part : parts) {
    lats.push_back(part->at.degrees().lat);
    lons.push_back(part->at.degrees().lon);
  }
  const Plane middle(Point::of({median(lats), median(lons)}));
  return *std::ranges::min(parts, {},
                           [&](const Landmark* part) { return middle(part->at).length(); });
}

}  // namespace

Gazetteer Gazetteer::read(Extract& extract, const std::set<std::string>& wanted) {
  return GazetteerReader(extract, wanted).result();
}

std::vector<Landmark> Gazetteer::find(const std::string& key) const {
  std::vector<const Landmark*> rest;
  const auto [first, last] = by_key.equal_range(key);
  for (auto entry = first; entry != last; ++entry) rest.push_back(&landmarks[entry->second]);
  std::vector<Landmark> found;
  while (!rest.empty()) {
    std::vector<const Landmark*> parts = {rest.front()};
    rest.erase(rest.begin());
    for (int at = 0; at < length(parts) && !rest.empty(); ++at) {
      const Landmark& part = *parts[at];
      const Plane plane(part.at);
      const auto near = std::stable_partition(rest.begin(), rest.end(), [&](const Landmark* other) {
        return other->sort != part.sort ||
               plane(other->at).length() > std::max(metres_if_same(part), metres_if_same(*other));
      });
      parts.insert(parts.end(), near, rest.end());
      rest.erase(near, rest.end());
    }
    found.push_back(one_for(parts));
  }
  std::ranges::stable_sort(found, {}, &Landmark::sort);
  return found;
}

Whereabouts::Whereabouts(const Gazetteer& gazetteer) {
  std::vector<LatLon> points;
  for (const Landmark& landmark : gazetteer.landmarks) {
    if (landmark.sort != Landmark::kSettlement) continue;
    settlements_.push_back(&landmark);
    points.push_back(landmark.at.degrees());
  }
  if (!points.empty()) nearest_.emplace(points);
}

std::string Whereabouts::village_of(Point at) const {
  constexpr double kFarthestKm = 5;
  if (!nearest_) return "";
  const auto [index, km] = nearest_->to(at.degrees());
  return km <= kFarthestKm ? settlements_[index]->name : "";
}

std::string Whereabouts::describe(const Landmark& landmark) const {
  const Plane plane(landmark.at);
  const Landmark* beside = nullptr;
  double least = kInfinity;
  for (const Landmark* other : settlements_) {
    // A town says more than a hamlet that is somewhat nearer.
    const double score = plane(other->at).length() * (2 + settlement_rank(other->kind).value_or(0));
    if (other->name != landmark.name && score < least)
      std::tie(beside, least) = std::pair(other, score);
  }
  return fmt::format("{} ({}{})", landmark.name, landmark.kind,
                     beside == nullptr ? "" : " near " + beside->name);
}

}  // namespace waystop::map
