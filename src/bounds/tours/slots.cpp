#include "bounds/tours/slots.h"

#include <cmath>
#include <set>

#include "bounds/tours/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

double demand_in_reach(const Instance& instance, int window, int site) {
  double demand = 0;
  for (int i = 0; i < instance.customers(); ++i) {
    if (instance.service_costs.access[site][i] < instance.service_costs.unmet[i])
      demand += instance.demand.summary().high[window][i];
  }
  return demand;
}

std::vector<Pattern> patterns_of(const Instance& instance, int repeat) {
  std::set<Pattern> patterns;
  for (int first = 0; first < repeat; ++first) {
    std::map<int, int> visits;
    for (int t = first; t < instance.periods(); t += repeat) ++visits[t / instance.window];
    patterns.emplace(visits.begin(), visits.end());
  }
  return {patterns.begin(), patterns.end()};
}

}  // namespace

Slots::Slots(const TravelTables& tables)
    : longest_course_(std::min(tables.instance().window, tables.shifts().front().size())),
      stays_(tables.sites()),
      least_periods_(tables.sites()) {
  const Instance& instance = tables.instance();
  add_pools(instance);
  slots_ = Matrix<Slot>(instance.windows() * pools(), instance.sites());
  // Otherwise a stop's visits could differ in what they bring, and its pattern is relaxed.
  const bool are_visits_alike =
      pools() == 1 &&
      (instance.windows() == 1 || instance.window % instance.travel.shift_length() == 0);
  for (int j = 0; j < sites() && are_visits_alike; ++j) {
    for (const int repeat : instance.repeats_of(j)) {
      // Stretches that touch are one visit, so the least stay says nothing of each.
      if (instance.repeats_of(j).front() < instance.travel.stay(j).least) break;
      stays_[j].is_regular = true;
      if (!patterns_.contains(repeat)) patterns_[repeat] = patterns_of(instance, repeat);
    }
  }
  add_quotas(instance);
  for (int j = 0; j < sites(); ++j) add_site(tables, j);
}

void Slots::add_pools(const Instance& instance) {
  for (const UnitType& type : instance.types) {
    if (std::ranges::count(capacities_, type.capacity) == 0) capacities_.push_back(type.capacity);
    pool_of_.push_back(std::ranges::find(capacities_, type.capacity) - capacities_.begin());
  }
}

void Slots::add_quotas(const Instance& instance) {
  for (const CountRow& row : instance.rows) {
    Shares shares;
    for (const CountRow::Group& group : row.groups) {
      for (int t = 0; t < instance.periods(); ++t) {
        if (group.caps[t] == 0) continue;
        for (const int j : group.sites) {
          int& most = shares[{t / instance.window, j}];
          most = std::min(most + group.caps[t], row.lower);
        }
      }
    }
    add_quota(instance, row.lower, shares);
  }
  Shares promised;
  for (int t = 0; t < instance.periods(); ++t) {
    for (int j = 0; j < sites(); ++j) {
      if (instance.domain.lower[t][j] > 0)
        promised[{t / instance.window, j}] += instance.domain.lower[t][j];
    }
  }
  for (const auto& [slot, periods] : promised) add_quota(instance, periods, {{slot, periods}});
}

void Slots::add_quota(const Instance& instance, int periods, const Shares& shares) {
  if (periods <= 0 || shares.empty()) return;
  const int site = shares.begin()->first.second;
  const bool is_one_site =
      std::ranges::all_of(shares, [&](const auto& share) { return share.first.second == site; });
  const bool spans_all = length(shares) == instance.windows();
  if (is_one_site && spans_all && (layers() == 1 || stays_[site].is_regular)) {
    least_periods_[site] = std::max(least_periods_[site], periods);
    return;
  }
  // A regular stop that is made at all is made in each repeat.
  const std::span<const int> repeats = instance.repeats_of(site);
  const bool must_repeat = is_one_site && spans_all && !repeats.empty();
  if (must_repeat) {
    const int stretch = std::min(repeats.back(), instance.travel.stay(site).least);
    periods = std::max(periods, instance.periods() / repeats.back() * stretch);
  }
  for (const auto& [slot, most] : shares) {
    for (int pool = 0; pool < pools(); ++pool) {
      slots_[slot.first * pools() + pool][slot.second].credits.push_back(
          {length(quotas_), must_repeat ? periods : most});
    }
  }
  quotas_.push_back(periods);
}

void Slots::add_site(const TravelTables& tables, int site) {
  const Instance& instance = tables.instance();
  int useful = least_periods_[site];
  for (int layer = 0; layer < layers(); ++layer) {
    Slot& slot = slots_[layer][site];
    const double demand = demand_in_reach(instance, window(layer), site);
    double top = capacity(layer) > 0 ? std::ceil(demand / capacity(layer)) : 0;
    top = std::max(top, 1.0 * least_periods_[site]);
    for (const Slot::Credit& credit : slot.credits) top = std::max(top, 1.0 * credit.most);
    slot.top = static_cast<int>(std::clamp(top, 1.0, 1.0 * tuning::kMostLevels));
    slot.first_level = std::exchange(levels_, levels_ + slot.top + 1);
    useful = std::max(useful, slot.top);
  }
  Stays& stays = stays_[site];
  const auto [least, most] = instance.travel.stay(site);
  const int longest = std::min({std::max(useful, least), most, longest_course_});
  stays.lengths = {stays.is_regular ? least : 1, longest + 1};
  stays.lengths.end = std::max(stays.lengths.first, stays.lengths.end);
  stays.least = least;
  stays.first_kind = std::exchange(kinds_, kinds_ + stays.lengths.size());
  stays.period_cost = tables.serve_cost(site);
  if (longest < std::min(most, longest_course_))
    stays.wait_gain = std::max(0.0, -stays.period_cost);
}

}  // namespace waystop::rounds
