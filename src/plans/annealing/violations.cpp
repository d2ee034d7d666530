#include "plans/annealing/violations.h"

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

int outside(int value, int lower, int upper) {
  return std::max(0, lower - value) + std::max(0, value - upper);
}

}  // namespace

ViolationTracker::ViolationTracker(const TravelTables& tables)
    : instance_(tables.instance()),
      any_(instance_.has(Feature::kCountBounds) || !instance_.rows.empty()),
      units_(instance_.sites(), instance_.periods()),
      wanted_(instance_.sites(), instance_.periods()),
      tallies_of_(instance_.sites()),
      values_(instance_.rows.size()) {
  for (int t = 0; t < instance_.periods(); ++t) {
    for (int j = 0; j < instance_.sites(); ++j)
      breaches_ += wanted_[j][t] = instance_.domain.lower[t][j];
  }
  for (int row = 0; row < length(instance_.rows); ++row) {
    breaches_ += breach(row, 0);
    for (const CountRow::Group& group : instance_.rows[row].groups) add_group(row, group);
  }
  for (const int wanted : wanted_.cells()) missed_ += wanted;
  for (int j = 0; j < instance_.sites(); ++j) list_appointments(j, tables.shifts());
}

void ViolationTracker::add_group(int row, const CountRow::Group& group) {
  const bool timed = std::ranges::min(group.caps) == 0;
  for (const int j : group.sites) {
    tallies_of_[j].push_back(length(tallies_));
    for (int t = 0; timed && t < instance_.periods(); ++t)
      wanted_[j][t] = std::max(wanted_[j][t], group.caps[t]);
  }
  tallies_.push_back({&group, row, timed, std::vector<int>(instance_.periods())});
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

int ViolationTracker::breach(int row, int value) const {
  return outside(value, instance_.rows[row].lower, instance_.rows[row].upper);
}

void ViolationTracker::add(int site, Span span, int units) {
  if (!any_) return;
  for (int t = span.first; t < span.end; ++t) {
    const int lower = instance_.domain.lower[t][site];
    const int upper = instance_.domain.upper[t][site];
    const int before = std::exchange(units_[site][t], units_[site][t] + units);
    breaches_ += outside(before + units, lower, upper) - outside(before, lower, upper);
    if (std::max(before, before + units) <= wanted_[site][t]) missed_ -= units;
    for (const int index : tallies_of_[site]) {
      Tally& tally = tallies_[index];
      const int were = std::exchange(tally.units[t], tally.units[t] + units);
      if (std::max(were, were + units) > tally.group->caps[t]) continue;
      int& value = values_[tally.row];
      breaches_ += breach(tally.row, value + units) - breach(tally.row, value);
      value += units;
    }
  }
}

int ViolationTracker::relief(int site, int periods) const {
  int mended = 0;
  for (const int index : tallies_of_[site]) {
    const int row = tallies_[index].row;
    if (!tallies_[index].timed)
      mended += breach(row, values_[row]) - breach(row, values_[row] + periods);
  }
  return mended;
}

ViolationTracker::Need ViolationTracker::need(int site, int period) const {
  if (units_[site][period] >= wanted_[site][period]) return Need::kNone;
  if (units_[site][period] < instance_.domain.lower[period][site]) return Need::kPromised;
  const bool is_short = std::ranges::any_of(tallies_of_[site], [&](int index) {
    const Tally& tally = tallies_[index];
    return tally.timed && values_[tally.row] < instance_.rows[tally.row].lower;
  });
  return is_short ? Need::kShort : Need::kWelcome;
}

}  // namespace waystop::rounds
