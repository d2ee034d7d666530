#include "input/timetable/fit.h"

#include <cmath>
#include <map>
#include <set>

#include "model/limits.h"
#include "model/unit_types.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Dearer than any rounding, so the path has as few misfits as it can.
constexpr double kMisfit = 1e9;

/// One way to lay a stop on the periods, as a node of the shortest path.
struct Placing {
  int first = 0;
  int last = 0;
  Minutes moved = 0;  ///< Its start or its end, whichever moves more.
  double cost = 0;    ///< Of the best path that ends here.
  int previous = -1;
};

using Route = std::vector<const TimedStop*>;

/// From the table's own column, or from a name such as "Truck 2".
std::string type_in(const Route& route, const Fleet& fleet) {
  if (fleet.types.empty()) return "";
  const TimedStop& first = *route.front();
  for (const TimedStop* stop : route) {
    if (stop->type.empty() || lower_case(stop->type) == lower_case(first.type)) continue;
    refuse("{}: unit {} has another type in {}; give it one", stop->where, quote(first.unit),
           first.where);
  }
  const std::string stem = first.unit.substr(0, first.unit.find_last_not_of("0123456789 -_") + 1);
  for (const std::string& name : {first.type, first.unit, stem}) {
    for (const UnitType& type : fleet.types) {
      if (lower_case(type.id) == lower_case(name)) return type.id;
    }
  }
  if (fleet.types.size() == 1) return fleet.types.front().id;
  refuse("{}: unit {} is of no known type; add a column called unit type, with {}", first.where,
         quote(first.unit), type_choices(fleet));
}

class Fitter {
 public:
  Fitter(const RoundShape& shape, const Input& input)
      : shape_(shape),
        problem_(input.problem),
        instance_(compile_rules(problem_)),
        begins_(problem_.periods.size()),
        ends_(begins_.size()) {
    for (const auto& [period, start, end] : input.timetable.spans) {
      if (ends_[period] == 0) begins_[period] = start;
      ends_[period] = end;
    }
  }

  /// In a long table, a rare overlap is a slip, and one of the two stops gives way.
  void allow_slips(const Route& route) {
    constexpr int kStopsForEachSlip = 20;
    std::vector<int> slips;
    for (int at = 1; at < length(route); ++at) {
      if (route[at]->from < route[at - 1]->to && route[at]->site != route[at - 1]->site)
        slips.push_back(at);
    }
    if (kStopsForEachSlip * length(slips) > length(route)) return;
    for (const int at : slips) {
      may_shrink_.insert({route[at - 1], route[at]});
      overlaps_.push_back(told(*route[at - 1]) + " and " + told(*route[at]));
    }
  }

  Unit fit(const Route& route) {
    allow_slips(route);
    const std::vector<Placing> placings = best_placings(route);
    Unit unit{route[0]->unit, std::vector(problem_.periods.size(), kNotServing)};
    unit.type = type_in(route, problem_.fleet);
    for (int at = 0; at < length(route); ++at) {
      const TimedStop& stop = *route[at];
      const Placing& placing = placings[at];
      std::fill(&unit.stops[placing.first], &unit.stops[placing.last] + 1, stop.site);
      if (placing.moved > 0) rounded_.emplace(placing.moved, &stop);
      if (at > 0) check_drive(*route[at - 1], placings[at - 1], stop, placing);
    }
    for (int at = 0; at < length(route); ++at) check_depot(unit, *route[at], placings[at]);
    return unit;
  }

  void explain(Remarks& remarks) const {
    if (!misfits_.empty()) {
      refuse("the timetable does not fit in {}:\n  {}\n{}", counted(length(misfits_), "place"),
             first_few(misfits_, "\n  "), cure());
    }
    if (!overlaps_.empty())
      remarks.warn("shortened stops that one unit makes at the same time; correct {}",
                   first_few(overlaps_, "; "));
    if (rounded_.empty()) return;
    const auto& [moved, stop] = *rounded_.rbegin();
    remarks.warn("{} did not begin and end with a period, and moved by up to {}, as in {}{}",
                 counted(length(rounded_), "stop"), counted(moved, "minute"), stop->where,
                 has_other_periods() ? "; " + shape_.advice() : "");
  }

 private:
  [[nodiscard]] Minutes period_length() const { return ends_[0] - begins_[0]; }
  [[nodiscard]] bool has_other_periods() const {
    return shape_.hours && (period_length() > shape_.period || begins_[0] % shape_.period != 0);
  }

  [[nodiscard]] std::string cure() const {
    if (has_other_periods() && !rounded_.empty())
      return "The periods are too coarse; " + shape_.advice();
    if (lacking_ > 0) {
      return fmt::format(
          "If it is driven as published, raise travel.speed_kmh, or add {:.0f} to "
          "travel.free_minutes",
          std::ceil(lacking_));
    }
    return "Correct those rows, or give a stop to another unit, or change the setting that is "
           "named";
  }

  [[nodiscard]] std::string told(const TimedStop& stop) const {
    const std::string site = quote(problem_.sites[stop.site].label());
    if (stop.all_day) return fmt::format("{} ({})", stop.where, site);
    return fmt::format("{} ({}, {}-{})", stop.where, site, format_clock(stop.from % kDay),
                       format_clock(stop.to % kDay));
  }

  /// The first and the last of the periods that a stop touches.
  [[nodiscard]] std::pair<int, int> touched_by(const TimedStop& stop) const {
    const auto first = static_cast<int>(std::ranges::upper_bound(ends_, stop.from) - ends_.begin());
    const auto last =
        static_cast<int>(std::ranges::lower_bound(begins_, stop.to) - begins_.begin()) - 1;
    if (first > last || (!stop.all_day && std::max(begins_[first] - stop.from,
                                                   stop.to - ends_[last]) >= period_length())) {
      refuse("{} is outside calendar.days or calendar.hours; {}", told(stop), shape_.advice());
    }
    return {first, last};
  }

  [[nodiscard]] std::vector<Placing> placings_of(const TimedStop& stop) const {
    const auto [first, last] = touched_by(stop);
    if (stop.all_day || (begins_[first] == stop.from && ends_[last] == stop.to))
      return {{first, last}};
    std::vector<Placing> ways;
    for (int from = std::max(0, first - 1); from <= first + 1; ++from) {
      for (int to = std::max(from, last - 1); to <= last + 1 && to < length(ends_); ++to) {
        const Minutes early = std::abs(begins_[from] - stop.from);
        const Minutes late = std::abs(ends_[to] - stop.to);
        const bool is_near = std::max(early, late) < 2 * period_length() &&
                             start_of_day(begins_[from]) == start_of_day(begins_[first]);
        // Of two that are as near, the one that keeps the stop's length.
        const Minutes stretch = std::abs(ends_[to] - begins_[from] - (stop.to - stop.from));
        if (is_near || (from == first && to == last))
          ways.push_back(
              {from, to, std::max(early, late), static_cast<double>(4 * (early + late) + stretch)});
      }
    }
    return ways;
  }

  [[nodiscard]] std::vector<Placing> with_shorter(std::vector<Placing> ways,
                                                  const TimedStop& stop) const {
    if (!may_shrink_.contains(&stop)) return ways;
    const auto [first, last] = touched_by(stop);
    for (int lost = 1; lost <= last - first; ++lost) {
      const auto cost = static_cast<double>(kDay + lost * period_length());
      ways.insert(ways.end(), {{first + lost, last, 0, cost}, {first, last - lost, 0, cost}});
    }
    return ways;
  }

  [[nodiscard]] bool can_follow(const TimedStop& left, const Placing& before, const TimedStop& stop,
                                const Placing& placing) const {
    const Travel& travel = instance_.travel;
    if (placing.first <= before.last) return left.site == stop.site && placing.last >= before.last;
    return before.last < travel.shift_start(placing.first) ||
           travel.arrival(before.last, travel.time(left.site, stop.site)) <= placing.first;
  }

  [[nodiscard]] std::vector<Placing> best_placings(const Route& route) const {
    std::vector<std::vector<Placing>> ways;
    for (int at = 0; at < length(route); ++at) {
      for (Placing& placing :
           ways.emplace_back(with_shorter(placings_of(*route[at]), *route[at]))) {
        double least = at == 0 ? 0 : kInfinity;
        for (int way = 0; at > 0 && way < length(ways[at - 1]); ++way) {
          const Placing& before = ways[at - 1][way];
          const double cost =
              before.cost + (can_follow(*route[at - 1], before, *route[at], placing) ? 0 : kMisfit);
          if (cost < least) placing.previous = way;
          least = std::min(least, cost);
        }
        placing.cost += least;
      }
    }
    std::vector<Placing> best(route.size());
    best.back() = std::ranges::min(ways.back(), {}, &Placing::cost);
    for (int at = length(route) - 1; at > 0; --at) best[at - 1] = ways[at - 1][best[at].previous];
    return best;
  }

  void check_drive(const TimedStop& left, const Placing& before, const TimedStop& stop,
                   const Placing& placing) {
    if (can_follow(left, before, stop, placing)) return;
    const double drive = instance_.travel.time(left.site, stop.site);
    std::string why = "leave too little time for the drive";
    if (stop.from < left.to) {
      why = "are at the same time, for unit " + quote(stop.unit);
    } else if (placing.first <= before.last) {
      why = "fall in one period";
    } else if (drive == kInfinity) {
      why = "have no route between them in travel.matrix";
    } else {
      const double spare = placing.first - before.last - 1;
      lacking_ = std::max(lacking_, (drive - spare) * static_cast<double>(period_length()));
    }
    misfits_.push_back(fmt::format("{} and {} {}", told(left), told(stop), why));
  }

  /// A stop may last through the end of a shift, so each of its periods is asked.
  void check_depot(const Unit& unit, const TimedStop& stop, const Placing& placing) {
    const Travel& travel = instance_.travel;
    const auto is_idle = [&](int from, int to) {
      return std::count(unit.stops.begin() + from, unit.stops.begin() + to, kNotServing) ==
             to - from;
    };
    for (int t = placing.first; t <= placing.last; ++t) {
      if (!travel.can_start(t, stop.site) && is_idle(travel.shift_start(t), t)) {
        return misfits_.push_back(
            told(stop) +
            " is too early for the drive from the depot; begin calendar.hours earlier");
      }
      if (!travel.can_end(t, stop.site) && is_idle(t + 1, travel.shift_end(t))) {
        return misfits_.push_back(
            told(stop) + " is too late for the drive to the depot; end calendar.hours later");
      }
    }
  }

  const RoundShape& shape_;
  const Problem& problem_;
  Instance instance_;
  std::vector<Minutes> begins_;
  std::vector<Minutes> ends_;
  std::multimap<Minutes, const TimedStop*> rounded_;  ///< By how far they moved.
  std::set<const TimedStop*> may_shrink_;
  std::vector<std::string> overlaps_;
  std::vector<std::string> misfits_;
  double lacking_ = 0;  ///< Minutes, for the worst drive.
};

}  // namespace

Plan fit_to_periods(std::span<const TimedStop> stops, const RoundShape& shape, const Input& input,
                    Remarks& remarks) {
  // Shorter names first, so that van 10 comes after van 9.
  std::map<std::pair<std::size_t, std::string>, Route> routes;
  for (const TimedStop& stop : stops) routes[{stop.unit.size(), stop.unit}].push_back(&stop);
  if (length(routes) > kMaxUnits)
    refuse("there are more than {} units; check the column", grouped(kMaxUnits));
  Fitter fitter(shape, input);
  Plan plan;
  for (const auto& [name, route] : routes) plan.units.push_back(fitter.fit(route));
  fitter.explain(remarks);
  return plan;
}

}  // namespace waystop
