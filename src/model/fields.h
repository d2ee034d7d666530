// Every field of a problem and a plan, declared once. The JSON reader and writer, the wire and the
// Python classes all follow these tables, and a table that misses a member does not compile.
#pragma once

#include <tuple>
#include <type_traits>

#include "waystop/plan.h"

namespace waystop {

enum class Presence {
  kRequired,
  kOptional,  ///< Written only where it differs from the default.
  kShown,     ///< Optional, but always written.
};

/// How a file writes a value, where its type does not say.
enum class Meaning {
  kPlain,
  kLabel,     ///< Text, which may be written as a whole number.
  kSite,      ///< An index, written as the site's id; null for `kNotServing`.
  kPeriod,    ///< An index, or a flag for each period, written as periods' names.
  kDuration,  ///< A number of periods, which a project writes as a length of time.
  kRoutes,    ///< A matrix with a column for each site. Infinite cells are null, or are left out.
  kDrives,    ///< The same from site to site, so that a cell left out of the diagonal is 0.
};

template <typename Owner, typename Value>
struct Field {
  const char* key;
  Value Owner::*member;
  Presence presence = Presence::kOptional;
  Meaning meaning = Meaning::kPlain;
};

template <typename Owner, typename Value, typename... Rest>
Field(const char*, Value Owner::*, Rest...) -> Field<Owner, Value>;

/// A record's own fields, in the order of its file. Those of a `Place` come before a site's.
template <typename Record>
inline constexpr std::tuple<> kFields{};

template <>
inline constexpr auto kFields<Place> = std::tuple{
    Field{"id", &Place::id, Presence::kRequired, Meaning::kLabel},
    Field{"name", &Place::name},
    Field{"x", &Place::x},
    Field{"y", &Place::y},
    Field{"lat", &Place::lat},
    Field{"lon", &Place::lon},
};

template <>
inline constexpr auto kFields<Customer> = std::tuple{
    Field{"priority", &Customer::priority},
    Field{"guess", &Customer::guess},
    Field{"cover_periods", &Customer::cover_periods},
    Field{"group", &Customer::group, Presence::kOptional, Meaning::kLabel},
};

template <>
inline constexpr auto kFields<Site> = std::tuple{
    Field{"fee", &Site::fee},
    Field{"max_units", &Site::max_units},
    Field{"open", &Site::open, Presence::kOptional, Meaning::kPeriod},
    Field{"types", &Site::types, Presence::kOptional, Meaning::kLabel},
    Field{"min_periods", &Site::min_periods},
    Field{"max_periods", &Site::max_periods},
    Field{"every", &Site::every, Presence::kOptional, Meaning::kDuration},
    Field{"min_stay", &Site::min_stay, Presence::kOptional, Meaning::kDuration},
    Field{"max_stay", &Site::max_stay, Presence::kOptional, Meaning::kDuration},
    Field{"visitors", &Site::visitors},
    Field{"fixed_capacity", &Site::fixed_capacity},
};

template <>
inline constexpr auto kFields<UnitType> = std::tuple{
    Field{"id", &UnitType::id, Presence::kRequired, Meaning::kLabel},
    Field{"capacity", &UnitType::capacity, Presence::kRequired},
    Field{"unit_cost", &UnitType::unit_cost, Presence::kRequired},
    Field{"min_units", &UnitType::min_units},
    Field{"max_units", &UnitType::max_units},
    Field{"name", &UnitType::name, Presence::kOptional, Meaning::kLabel},
    Field{"per_shift", &UnitType::per_shift},
    Field{"depot", &UnitType::depot, Presence::kOptional, Meaning::kSite},
    Field{"open", &UnitType::open, Presence::kOptional, Meaning::kPeriod},
};

/// A file has either `types`, or both `capacity` and `unit_cost`.
template <>
inline constexpr auto kFields<Fleet> = std::tuple{
    Field{"min_units", &Fleet::min_units}, Field{"max_units", &Fleet::max_units},
    Field{"capacity", &Fleet::capacity},   Field{"unit_cost", &Fleet::unit_cost},
    Field{"types", &Fleet::types},
};

template <>
inline constexpr auto kFields<Costs> = std::tuple{
    Field{"access", &Costs::access, Presence::kRequired},
    Field{"unmet", &Costs::unmet, Presence::kRequired},
    Field{"moving", &Costs::moving, Presence::kShown},
    Field{"per_km", &Costs::per_km},
    Field{"per_shift", &Costs::per_shift},
};

template <>
inline constexpr auto kFields<Demand> = std::tuple{
    Field{"samples", &Demand::samples}, Field{"dates", &Demand::dates}, Field{"low", &Demand::low},
    Field{"high", &Demand::high},       Field{"mean", &Demand::mean},   Field{"mad", &Demand::mad},
    Field{"window", &Demand::window},
};

template <>
inline constexpr auto kFields<Depot> = std::tuple{
    Field{"site", &Depot::site, Presence::kRequired, Meaning::kSite},
    Field{"every", &Depot::every, Presence::kOptional, Meaning::kDuration},
};

template <>
inline constexpr auto kFields<Promise> = std::tuple{
    Field{"site", &Promise::site, Presence::kRequired, Meaning::kSite},
    Field{"period", &Promise::period, Presence::kRequired, Meaning::kPeriod},
    Field{"units", &Promise::units, Presence::kShown},
};

template <>
inline constexpr auto kFields<Cover> = std::tuple{
    Field{"within", &Cover::within, Presence::kRequired},
    Field{"periods", &Cover::periods, Presence::kShown, Meaning::kDuration},
};

template <>
inline constexpr auto kFields<MoveLimits> = std::tuple{
    Field{"tolerance", &MoveLimits::tolerance, Presence::kShown, Meaning::kDuration},
    Field{"max_stops", &MoveLimits::max_stops},
    Field{"max_share", &MoveLimits::max_share},
    Field{"cost", &MoveLimits::cost},
};

template <>
inline constexpr auto kFields<Reach> = std::tuple{
    Field{"within", &Reach::within, Presence::kRequired},
    Field{"uptake", &Reach::uptake},
    Field{"minutes", &Reach::minutes, Presence::kOptional, Meaning::kRoutes},
};

template <>
inline constexpr auto kFields<Rules> = std::tuple{
    Field{"travel_limit", &Rules::travel_limit},
    Field{"depot", &Rules::depot},
    Field{"promised", &Rules::promised},
    Field{"min_stay", &Rules::min_stay, Presence::kOptional, Meaning::kDuration},
    Field{"cover", &Rules::cover},
    Field{"max_changes", &Rules::max_changes},
    Field{"current", &Rules::current},
    Field{"every", &Rules::every, Presence::kOptional, Meaning::kDuration},
    Field{"max_stay", &Rules::max_stay, Presence::kOptional, Meaning::kDuration},
    Field{"driver_break", &Rules::driver_break, Presence::kOptional, Meaning::kPeriod},
    Field{"one_of", &Rules::one_of, Presence::kOptional, Meaning::kSite},
    Field{"moves", &Rules::moves},
    Field{"budget", &Rules::budget},
    Field{"reach", &Rules::reach},
};

template <>
inline constexpr auto kFields<Standard> = std::tuple{
    Field{"served", &Standard::served},
    Field{"reached", &Standard::reached},
};

template <>
inline constexpr auto kFields<Problem> = std::tuple{
    Field{"periods", &Problem::periods, Presence::kRequired, Meaning::kLabel},
    Field{"closed_after", &Problem::closed_after},
    Field{"customers", &Problem::customers, Presence::kRequired},
    Field{"sites", &Problem::sites, Presence::kRequired},
    Field{"distance", &Problem::distance, Presence::kRequired, Meaning::kRoutes},
    Field{"travel_periods", &Problem::travel_periods, Presence::kRequired, Meaning::kDrives},
    Field{"site_distance", &Problem::site_distance, Presence::kOptional, Meaning::kDrives},
    Field{"fleet", &Problem::fleet, Presence::kRequired},
    Field{"costs", &Problem::costs, Presence::kRequired},
    Field{"rules", &Problem::rules},
    Field{"demand", &Problem::demand, Presence::kRequired},
    Field{"goal", &Problem::goal},
    Field{"fairness", &Problem::fairness},
    Field{"standard", &Problem::standard},
};

template <>
inline constexpr auto kFields<Unit> = std::tuple{
    Field{"id", &Unit::id, Presence::kShown, Meaning::kLabel},
    Field{"type", &Unit::type, Presence::kOptional, Meaning::kLabel},
    Field{"stops", &Unit::stops, Presence::kRequired, Meaning::kSite},
};

template <>
inline constexpr auto kFields<Plan> = std::tuple{
    Field{"units", &Plan::units, Presence::kRequired},
};

template <typename T>
inline constexpr int kFieldCount = std::tuple_size_v<decltype(kFields<T>)>;

template <typename T>
concept Record = kFieldCount<std::remove_const_t<T>> >
0;

namespace detail {

struct AnyMember {
  template <typename T>
  operator T() const;  // NOLINT(google-explicit-constructor)
};

/// The most initialisers that an aggregate takes: one for each member, and one for a base.
template <typename T, typename... Given>
constexpr int count_members() {
  if constexpr (requires { T{Given{}..., AnyMember{}}; }) {
    return count_members<T, Given..., AnyMember>();
  }
  return sizeof...(Given);
}

}  // namespace detail

/// Calls `visit(field)` for each field of a record, its base's included.
template <Record T, typename Task>
void for_each_field(const Task& visit) {
  constexpr bool kExtendsPlace = std::is_base_of_v<Place, T> && !std::is_same_v<Place, T>;
  static_assert(detail::count_members<T>() == kFieldCount<T> + (kExtendsPlace ? 1 : 0),
                "list every member of this record in its table of fields");
  if constexpr (kExtendsPlace) for_each_field<Place>(visit);
  std::apply([&](const auto&... field) { (visit(field), ...); }, kFields<T>);
}

}  // namespace waystop
