#include "plans/annealing/violations.h"

#include "support/numbers.h"

namespace waystop::rounds {

ViolationTracker::ViolationTracker(const TravelTables& tables)
    : instance_(tables.instance()),
      any_(instance_.has(Feature::kCountBounds) || !instance_.rows.empty()),
      rows_(instance_),
      tracker_(rows_, instance_.periods()),
      timed_(rows_.groups()),
      units_(instance_.sites(), instance_.periods()),
      wanted_(instance_.sites(), instance_.periods()) {
  for (int j = 0; j < instance_.sites(); ++j) {
    for (int t = 0; t < instance_.periods(); ++t) wanted_[j][t] = instance_.domain.lower[t][j];
    for (const auto& [row, group, index] : rows_.at(j)) {
      if (std::ranges::min(group->caps) > 0) continue;
      timed_[index] = 1;
      for (int t = 0; t < instance_.periods(); ++t)
        wanted_[j][t] = std::max(wanted_[j][t], group->caps[t]);
    }
    missed_ += sum(wanted_[j]);
    list_appointments(j, tables.shifts());
  }
}

void ViolationTracker::list_appointments(int site, std::span<const Span> shifts) {
  for (const auto [first, end] : shifts) {
    for (int t = first; t < end; ++t) {
      if (!is_wanted(site, t)) continue;
      if (t == first || !is_wanted(site, t - 1)) appointments_.push_back({site, {t, t}});
      ++appointments_.back().span.end;
    }
  }
}

void ViolationTracker::add(int site, Span span, int units) {
  if (!any_) return;
  tracker_.add(site, span, units);
  for (int t = span.first; t < span.end; ++t) {
    const int before = std::exchange(units_[site][t], units_[site][t] + units);
    const int rank = std::max(before, before + units);  // Of the unit that comes or goes.
    if (rank > instance_.domain.upper[t][site]) crowding_ += units;
    if (rank <= wanted_[site][t]) missed_ -= units;
  }
}

int ViolationTracker::relief(int site, int periods) const {
  int mended = 0;
  for (const auto& [row, group, index] : rows_.at(site)) {
    const int value = tracker_.value(row);
    if (timed_[index] == 0) mended += rows_.breach(row, value) - rows_.breach(row, value + periods);
  }
  return mended;
}

ViolationTracker::Need ViolationTracker::need(int site, int period) const {
  if (units_[site][period] >= wanted_[site][period]) return Need::kNone;
  if (units_[site][period] < instance_.domain.lower[period][site]) return Need::kPromised;
  const bool is_short = std::ranges::any_of(rows_.at(site), [&](const QuotaRows::Link& link) {
    return timed_[link.index] != 0 && tracker_.value(link.row) < rows_[link.row].lower;
  });
  return is_short ? Need::kShort : Need::kWelcome;
}

}  // namespace waystop::rounds
