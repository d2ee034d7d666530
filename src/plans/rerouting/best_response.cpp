#include "plans/rerouting/best_response.h"

#include <atomic>

#include "plans/rerouting/tuning.h"
#include "support/numbers.h"

namespace waystop {

BestResponse::BestResponse(const Instance& instance, const QuotaRows& rows,
                           std::span<const double> penalties, WindowCosts& costs,
                           const WorkingPlan& plan, int unit, Span gap)
    : instance_(instance),
      rows_(rows),
      penalties_(penalties),
      costs_(costs),
      plan_(plan),
      unit_(unit),
      type_(plan.type(unit)),
      gap_(gap),
      savings_(instance.windows()),
      counts_in_(rows.size() > 0 ? gap.end - gap.first : 0, instance.sites()),
      added_(rows.size()) {
  if (costs.has_demand()) {
    costs.for_each(instance.windows_of(gap), [&](int window) {
      savings_[window] = &costs.savings(window, plan.capacity(window), type_);
    });
  }
  for (int j = 0; j < instance.sites(); ++j) {
    for (const QuotaRows::Link& link : rows.at(j)) {
      const int row = link.row;
      if (plan.rows().value(row) >= rows[row].lower && rows[row].upper == kAnyNumber) continue;
      for (int t = gap.first; t < gap.end; ++t) {
        if (plan.rows().would_count(link, t)) counts_in_[t - gap.first][j].push_back(row);
      }
    }
  }
}

double BestResponse::saving(const PathStay& visit) const {
  const int length = instance_.window;
  double saved = 0;
  for (int window = visit.first / length; window * length < visit.end; ++window) {
    const int start = window * length;
    const int before = visit.periods_there(start, visit.first);
    const int more = std::min(visit.end, start + length) - std::max(visit.first, start);
    saved +=
        savings_[window]->at(visit.site, before + more) - savings_[window]->at(visit.site, before);
  }
  return saved;
}

void BestResponse::tally(const PathStay& visit, int sign) {
  for (const PathStay* past = visit.before; past != nullptr; past = past->before) {
    for (int t = past->first; t < past->end; ++t) {
      for (const int row : counts_in_[t - gap_.first][past->site]) added_[row] += sign;
    }
  }
}

double BestResponse::penalty(const PathStay& visit) {
  const auto rows_in = [&](int t) -> const std::vector<int>& {
    return counts_in_[t - gap_.first][visit.site];
  };
  bool counts = false;
  for (int t = visit.first; t < visit.end; ++t) counts = counts || !rows_in(t).empty();
  if (!counts) return 0;
  tally(visit, +1);
  double change = 0;
  for (int t = visit.first; t < visit.end; ++t) {
    for (const int row : rows_in(t)) {
      const int value = plan_.rows().value(row) + added_[row]++;
      change += penalties_[row] * (rows_.breach(row, value + 1) - rows_.breach(row, value));
    }
  }
  for (int t = visit.first; t < visit.end; ++t) {
    for (const int row : rows_in(t)) --added_[row];
  }
  tally(visit, -1);
  return change;
}

/// True if any saving on the route was only an estimate.
bool BestResponse::settle(std::span<const int> stops) {
  std::atomic<bool> learnt = false;
  costs_.for_each(instance_.windows_of(gap_), [&](int window) {
    const auto [first, end] = instance_.periods_of(window).within(gap_);
    for (int t = first; t < end; ++t) {
      if (stops[t] == kNotServing) continue;
      const auto periods = std::ranges::count(stops.subspan(first, t + 1 - first), stops[t]);
      if (costs_.settle(window, plan_.capacity(window), type_, stops[t], static_cast<int>(periods)))
        learnt = true;
    }
  });
  return learnt;
}

std::optional<std::vector<int>> BestResponse::find(const Network& network, double money_price) {
  const auto cost = [&](const PathStay& visit) {
    for (int t = visit.first; t < visit.end; ++t) {
      if (plan_.counts()[t][visit.site] >= instance_.room(type_, t, visit.site)) return kInfinity;
    }
    return (rows_.size() > 0 ? penalty(visit) : 0) - (costs_.has_demand() ? saving(visit) : 0);
  };
  for (int tried = 1;; ++tried) {
    std::optional<std::vector<int>> stops =
        reroute(network, instance_.travel_of(type_), plan_.stops(unit_), gap_, cost, money_price);
    if (!stops || !costs_.has_demand() || tried == tuning::kMostPathsTried || !settle(*stops))
      return stops;
  }
}

}  // namespace waystop
