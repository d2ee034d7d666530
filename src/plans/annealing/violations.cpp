#include "plans/annealing/violations.h"

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

namespace {

/// Visits that overlap may count as one in a row, but a regular site's never overlap, and a row
/// that asks for just one period has it either way.
bool times_matter(const Instance& instance, const QuotaRows& rows) {
  for (int at = 0; at < rows.size(); ++at) {
    for (const auto& [sites, caps] : rows[at].groups) {
      const bool may_overlap =
          sites.size() > 1 || (!sites.empty() && instance.repeats_of(sites.front()).empty());
      if (std::ranges::min(caps) == 0 ||
          (may_overlap && (rows[at].lower > 1 || rows[at].upper < kAnyNumber)))
        return true;
    }
  }
  for (int t = 0; t < instance.periods(); ++t) {
    for (int j = 0; j < instance.sites(); ++j) {
      const int most = instance.domain.upper[t][j];
      if (most > 0 && most < instance.domain.max_units && instance.repeats_of(j).empty())
        return true;
    }
  }
  return false;
}

}  // namespace

ViolationTracker::ViolationTracker(const TravelTables& tables)
    : instance_(tables.instance()),
      rows_(instance_),
      tracker_(rows_, instance_.periods()),
      timed_(rows_.groups()),
      calls_(instance_.sites()) {
  count_today();
  needs_times_ = times_matter(instance_, rows_);
  if (!needs_times_) return;
  units_ = wanted_ = Matrix<int>(instance_.sites(), instance_.periods());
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

void ViolationTracker::count_today() {
  double visitors = 0;
  for (int j = 0; j < instance_.sites(); ++j)
    visitors += has_moved(j) ? instance_.kept.visitors(j) : 0;
  if (visitors > 0) visitor_ = visitors * 0x1p-48;
  for (int j = 0; j < instance_.sites(); ++j) moved_ = has_moved(j) ? with(j, 1) : moved_;
  if (visitors > 0) usual_visitors_ = visitors / moved_.stops;
}

ViolationTracker::Moved ViolationTracker::with(int site, int sign) const {
  return {
      moved_.stops + sign,
      moved_.visitors + sign * static_cast<long long>(instance_.kept.visitors(site) / visitor_)};
}

int ViolationTracker::excess(Moved moved) const {
  const auto [stops, visitors] = instance_.kept.most();
  const double over = visitor_ * static_cast<double>(moved.visitors) - visitors;
  return std::max(0, moved.stops - stops) +
         (over > 0 ? 1 + static_cast<int>(tuning::kBreachesOfAStop * over / usual_visitors_) : 0);
}

double ViolationTracker::keeping_gain(int site, bool is_on_time, double breach_cost) const {
  const bool matters = is_on_time ? calls_[site].all == 0 : !has_moved(site);
  if (!instance_.kept.is_today(site) || !matters) return 0;
  const int sign = is_on_time ? -1 : 1;
  return breach_cost * (excess(moved_) - excess(with(site, sign))) -
         sign * instance_.kept.cost() * instance_.kept.visitors(site);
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

void ViolationTracker::add(int site, Span span, int units, bool is_on_time) {
  const bool had_moved = has_moved(site);
  calls_[site].all += units;
  calls_[site].strays += is_on_time ? 0 : units;
  if (has_moved(site) != had_moved) moved_ = with(site, had_moved ? -1 : 1);
  tracker_.add(site, span, units);
  for (int t = span.first; needs_times_ && t < span.end; ++t) {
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
