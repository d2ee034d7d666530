#include "map/road_tags.h"

#include "support/from_text.h"
#include "support/text.h"

namespace waystop::map {
namespace {

constexpr float kMileKm = 1.609344F;

using WordsAndFigure = std::pair<std::string_view, float>;

float figure_for(std::string_view word, std::initializer_list<WordsAndFigure> table) {
  for (const auto& [words, figure] : table) {
    if (is_among(word, words)) return figure;
  }
  return 0;
}

/// Takes the number off the start of `text`, with the spaces after it. 0 if there is none.
float take_number(std::string_view& text) {
  std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
  text = trimmed(text.substr(digits.size()));
  std::ranges::replace(digits, ',', '.');
  double number = 0;
  from_text(digits, number);
  return static_cast<float>(std::min(number, 1e9));
}

/// "3.5", "3.5 m" or 11'6".
float metres_in(std::string_view text) {
  const float number = take_number(text);
  if (!text.starts_with('\'') && !text.starts_with("ft")) return number;
  text = trimmed(text.substr(text.starts_with('\'') ? 1 : 2));
  return 0.3048F * number + 0.0254F * take_number(text);
}

float tonnes_in(std::string_view text) {
  const float number = take_number(text);
  const float unit = figure_for(text, {{"kg", 0.001}, {"lbs", 0.000453592}, {"st", 0.907185}});
  return unit == 0 ? number : number * unit;
}

/// "50", "30 mph", or a country's rule, such as "DE:rural".
float kmh_in(std::string_view text) {
  if (const float number = take_number(text); number > 0)
    return text == "mph" ? number * kMileKm : number;
  const std::string rule = lower_case(text);
  const float own = figure_for(
      rule, {{"at:rural de:rural pl:rural za:rural at:trunk ch:trunk nl:trunk ro:trunk", 100},
             {"ch:rural dk:rural fr:rural nl:rural no:rural ca-on:rural", 80},
             {"be-vlg:rural", 70},
             {"gb:nsl_single uk:nsl_single", 60 * kMileKm},
             {"gb:nsl_dual uk:nsl_dual gb:motorway uk:motorway", 70 * kMileKm},
             {"none", 140}});
  if (own > 0 || rule.find(':') == std::string::npos || rule == "de:motorway") return own;
  return figure_for(std::string_view(rule).substr(rule.find(':') + 1),
                    {{"urban", 50}, {"rural", 90}, {"trunk", 110}, {"motorway", 130}});
}

/// "45", "1:30" or "1:30:00".
float seconds_in(std::string_view text) {
  const float first = take_number(text);
  if (!text.starts_with(':')) return 60 * first;
  text.remove_prefix(1);
  return 3600 * first + 60 * take_number(text);
}

float surface_speed(const Tags& tags) {
  float least = 0;
  for (const float kmh :
       {figure_for(tags["surface"],
                   {{"cement compacted fine_gravel", 80},
                    {"paving_stones metal bricks", 60},
                    {"grass wood sett grass_paver gravel unpaved ground dirt pebblestone", 40},
                    {"cobblestone clay", 30},
                    {"earth stone rocky sand", 20},
                    {"mud", 10}}),
        figure_for(tags["tracktype"],
                   {{"grade1", 60}, {"grade2", 40}, {"grade3", 30}, {"grade4 grade5", 20}}),
        figure_for(tags["smoothness"],
                   {{"bad", 40}, {"very_bad", 20}, {"horrible", 10}, {"very_horrible", 5}})}) {
    if (kmh > 0 && (least == 0 || kmh < least)) least = kmh;
  }
  return least;
}

Access access_in(std::string_view value, Access otherwise) {
  if (value.empty()) return otherwise;
  if (is_among(value, "private destination delivery customers permit residents"))
    return otherwise == Access::kNone ? otherwise : Access::kLocal;
  const std::string_view first = value.substr(0, value.find(';'));
  return is_among(first,
                  "no agricultural forestry emergency psv bus taxi military official "
                  "restricted use_sidepath")
             ? Access::kNone
             : Access::kOpen;
}

/// The narrowest tag holds. A general `access` closes what is open, and opens nothing.
Permissions permissions_in(const Tags& tags, Access car, Access foot) {
  const Access general = access_in(tags["access"], Access::kOpen);
  const auto own = [&](std::initializer_list<std::string_view> keys, Access usual) {
    const std::string_view value = tags.first_of(keys);
    return value.empty() ? std::min(usual, general) : access_in(value, usual);
  };
  return {own({"motorcar", "motor_vehicle", "vehicle"}, car),
          own({"hgv", "motorcar", "motor_vehicle", "vehicle"}, car), own({"foot"}, foot),
          metres_in(tags.first_of({"maxheight", "maxheight:physical"})),
          tonnes_in(tags.first_of({"maxweight", "maxweightrating"}))};
}

std::optional<RoadClass> class_in(const Tags& tags) {
  std::string_view highway = tags["highway"];
  if (is_among(tags["route"], "ferry shuttle_train") && tags["ferry"] != "tourist")
    return RoadClass::kFerry;
  if (is_among(highway, "path footway pedestrian steps track cycleway bridleway"))
    return RoadClass::kPath;
  if (highway == "road") return RoadClass::kUnclassified;
  if (highway.ends_with("_link")) highway = highway.substr(0, highway.find('_'));
  const auto found = std::ranges::find(kRoadClassNames, highway) - kRoadClassNames.begin();
  if (found == std::ssize(kRoadClassNames) || tags["area"] == "yes") return std::nullopt;
  return static_cast<RoadClass>(found);
}

std::array<bool, 2> directions_in(const Tags& tags) {
  const std::string_view oneway =
      tags.first_of({"oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"});
  if (oneway == "reversible") return {false, false};
  if (is_among(oneway, "-1 reverse")) return {false, true};
  const bool is_implied =
      tags["highway"] == "motorway" || is_among(tags["junction"], "roundabout circular");
  return {true, !is_among(oneway, "yes 1 true") && (!is_implied || oneway == "no")};
}

}  // namespace

std::optional<RoadTags> RoadTags::of(const Tags& tags) {
  const std::optional<RoadClass> road_class = class_in(tags);
  if (!road_class || tags["impassable"] == "yes" || tags["smoothness"] == "impassable")
    return std::nullopt;
  RoadTags road{.road_class = *road_class, .is_link = tags["highway"].ends_with("_link")};
  const bool is_for_cars = *road_class != RoadClass::kPath && tags["service"] != "emergency_access";
  const bool is_only_for_cars = *road_class == RoadClass::kMotorway || tags["motorroad"] == "yes";
  road.allows = permissions_in(tags, is_for_cars ? Access::kOpen : Access::kNone,
                               is_only_for_cars ? Access::kNone : Access::kOpen);
  road.is_driven = directions_in(tags);
  const float width = metres_in(tags["width"]);
  road.is_awkward =
      is_among(tags["service"], "alley parking parking_aisle driveway drive-through") ||
      (road.is_driven[0] && road.is_driven[1] &&
       (tags["lanes"] == "1" || (width > 0 && width <= 3)));
  const std::string_view limit =
      tags.first_of({"maxspeed:advisory", "maxspeed", "source:maxspeed", "maxspeed:type"});
  for (int way = 0; const char* key : {"maxspeed:forward", "maxspeed:backward"})
    road.limit_kmh.at(way++) = kmh_in(tags[key].empty() ? limit : tags[key]);
  road.surface_kmh = surface_speed(tags);
  if (*road_class == RoadClass::kFerry) road.crossing_seconds = seconds_in(tags["duration"]);
  return road;
}

std::optional<Obstacle> Obstacle::of(const Tags& tags) {
  constexpr float kAtAGate = 60;
  const std::string_view barrier = tags["barrier"];
  const float seconds = figure_for(tags["highway"], {{"traffic_signals stop", 2}, {"give_way", 1}});
  if (barrier.empty() && tags.first_of({"maxheight", "maxweight"}).empty())
    return seconds > 0 ? std::optional(Obstacle{.seconds = seconds}) : std::nullopt;
  const bool is_gate = is_among(barrier, "gate lift_gate swing_gate sliding_gate");
  const bool lets_cars_by =
      barrier.empty() || is_gate || tags["bollard"] == "rising" ||
      is_among(barrier,
               "no entrance cattle_grid toll_booth border_control sally_port "
               "height_restrictor arch kerb") ||
      access_in(tags.first_of({"motorcar", "motor_vehicle", "vehicle", "access"}), Access::kNone) ==
          Access::kOpen;
  return Obstacle{permissions_in(tags, lets_cars_by ? Access::kOpen : Access::kNone, Access::kOpen),
                  is_gate && tags["access"].empty() ? kAtAGate : seconds};
}

}  // namespace waystop::map
