// What an extract has by name.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "map/extract.h"

namespace waystop::map {

struct Landmark {
  /// In the order in which a name is taken to mean them.
  enum Sort : std::uint8_t { kSettlement, kSpot, kStreet, kPostcode, kArea };

  Sort sort = kSpot;
  std::string kind;  ///< Such as "village", "school" or "address".
  std::string name;  ///< A car park may have none.
  Point at;
  double population = 0;  ///< 0 if it is not known.
};

/// Those where a van might stop, as `Landmark::kind` has them.
inline constexpr std::string_view kSchool = "school";
inline constexpr std::string_view kHall = "hall";
inline constexpr std::string_view kCarPark = "car park";

struct Gazetteer {
  /// Has every settlement, school, hall and car park. Of the far more streets, addresses, postcodes
  /// and other named spots, it has those whose keys are `wanted`.
  static Gazetteer read(Extract& extract, const std::set<std::string>& wanted);

  /// The best sort first. What is mapped twice, or in pieces, comes once.
  [[nodiscard]] std::vector<Landmark> find(const std::string& key) const;

  std::vector<Landmark> landmarks;
  std::multimap<std::string, int> by_key;
};

/// Says near which settlement a point lies.
class Whereabouts {
 public:
  explicit Whereabouts(const Gazetteer& gazetteer);

  /// Empty if there is none within a few km.
  [[nodiscard]] std::string village_of(Point at) const;
  /// Such as "Rabat (town near Mdina)", to tell it from its namesakes.
  [[nodiscard]] std::string describe(const Landmark& landmark) const;

 private:
  std::vector<const Landmark*> settlements_;
  std::optional<NearestPlace> nearest_;
};

}  // namespace waystop::map
