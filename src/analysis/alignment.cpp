#include "analysis/alignment.h"

#include <cmath>
#include <set>
#include <tuple>

#include "support/numbers.h"

namespace waystop {
namespace {

/// Periods compared, after which what is aligned will do. It is about a tenth of a second.
constexpr double kAlignmentWork = 5e7;

class Aligner {
 public:
  Aligner(const Plan& current, Plan plan, const Instance& instance)
      : current_(current),
        units_(std::move(plan.units)),
        instance_(instance),
        models_(units_.size()) {}

  Plan align() && {
    pair_units();
    // Under rules on visits, it matters which unit makes a stop.
    for (int t = 0; t < instance_.periods() && !instance_.has_rules_on_visits(); ++t) {
      for (int unit = 0; unit < length(units_) && work_ < kAlignmentWork; ++unit) claim(unit, t);
    }
    return named();
  }

 private:
  [[nodiscard]] bool keeps(int unit, const Unit* model, int t) const {
    return model != nullptr && model->stops[t] != kNotServing &&
           model->stops[t] == units_[unit].stops[t];
  }

  int kept(int unit, const Unit* model) {
    int count = 0;
    for (int t = 0; t < instance_.periods(); ++t) count += keeps(unit, model, t) ? 1 : 0;
    work_ += instance_.periods();
    return count;
  }

  /// The likest pairs first. In a fleet too large for that, in their order.
  void pair_units() {
    std::vector<std::tuple<int, int, int>> pairs;
    const bool is_small =
        20.0 * length(units_) * length(current_.units) * instance_.periods() < kAlignmentWork;
    for (int unit = 0; is_small && unit < length(units_); ++unit) {
      for (int old = 0; old < length(current_.units); ++old)
        pairs.emplace_back(-kept(unit, &current_.units[old]), old, unit);
    }
    std::ranges::sort(pairs);
    std::vector<bool> taken(current_.units.size());
    const auto join = [&](int unit, int old) {
      if (taken[old] || models_[unit] != nullptr ||
          instance_.type_of(units_[unit]) != instance_.type_of(current_.units[old]))
        return;
      taken[old] = true;
      models_[unit] = &current_.units[old];
    };
    for (const auto& [unlikeness, old, unit] : pairs) join(unit, old);
    for (int unit = 0; unit < length(units_); ++unit) {
      for (int old = 0; old < length(taken) && models_[unit] == nullptr; ++old) join(unit, old);
    }
  }

  /// Takes over from whichever unit makes the stop that this one makes today.
  void claim(int unit, int t) {
    const Unit* const model = models_[unit];
    if (model == nullptr || model->stops[t] == kNotServing || keeps(unit, model, t)) return;
    work_ += length(units_);
    for (int other = 0; other < length(units_); ++other) {
      if (!keeps(other, model, t) || keeps(other, models_[other], t) ||
          instance_.type_of(units_[other]) != instance_.type_of(units_[unit]))
        continue;
      int end = t;
      while (end < instance_.periods() && keeps(other, model, end)) ++end;
      for (int from = t; from >= instance_.travel.shift_start(t); --from) {
        if (exchange(unit, other, from, instance_.travel.shift_end(t)) ||
            exchange(unit, other, from, end))
          return;
        if (from > 0 && (keeps(unit, model, from - 1) || keeps(other, models_[other], from - 1)))
          break;
      }
    }
  }

  /// Swaps two units' stops in some periods, if that keeps more of today's at the same cost.
  bool exchange(int one, int other, int from, int to) {
    if (work_ >= kAlignmentWork) return false;
    std::vector<int>& left = units_[one].stops;
    std::vector<int>& right = units_[other].stops;
    const auto driving = [&] {
      const Travel& travel = instance_.travel_of(units_[one]);
      return travel.route_cost(left) + travel.route_cost(right);
    };
    const auto likeness = [&] { return kept(one, models_[one]) + kept(other, models_[other]); };
    const auto swap = [&] {
      std::swap_ranges(left.begin() + from, left.begin() + to, right.begin() + from);
    };
    const double cost = driving();
    const int before = likeness();
    swap();
    if (likeness() > before && std::abs(driving() - cost) <= 1e-12 * cost) return true;
    swap();
    return false;
  }

  Plan named() {
    std::set<std::string> ids;
    for (const Unit& unit : current_.units) ids.insert(unit.id);
    std::vector<int> order = counting(0, length(units_));
    std::ranges::stable_sort(order, {}, [&](int unit) {
      return models_[unit] == nullptr ? length(current_.units)
                                      : models_[unit] - current_.units.data();
    });
    Plan plan;
    int number = length(ids);
    for (const int unit : order) {
      std::string& id = plan.units.emplace_back(std::move(units_[unit])).id;
      if (models_[unit] != nullptr) {
        id = models_[unit]->id;
        continue;
      }
      if (id == instance_.types[instance_.type_of(plan.units.back())].name && ids.insert(id).second)
        continue;
      do id = std::to_string(++number);
      while (ids.contains(id));
    }
    return plan;
  }

  const Plan& current_;
  std::vector<Unit> units_;
  const Instance& instance_;
  std::vector<const Unit*> models_;  ///< For each unit, the one of today that it stands for.
  double work_ = 0;
};

}  // namespace

Plan aligned_with(const Plan& current, Plan plan, const Instance& instance) {
  return Aligner(current, std::move(plan), instance).align();
}

}  // namespace waystop
