#include "search/quota_rows.h"

#include <utility>

#include "support/numbers.h"

namespace waystop {

QuotaRows::QuotaRows(const Instance& instance) : rows_(instance.rows), links_(instance.sites()) {
  for (int j = 0; j < instance.sites(); ++j) {
    std::vector<int> promised;
    for (int t = 0; t < instance.periods(); ++t) promised.push_back(instance.domain.lower[t][j]);
    if (sum(promised) > 0) rows_.push_back({{{{j}, promised}}, sum(promised)});
  }
  for (int row = 0; row < size(); ++row) {
    for (const CountRow::Group& group : rows_[row].groups) {
      for (const int site : group.sites) links_[site].push_back({row, &group, groups_});
      ++groups_;
    }
  }
}

RowTracker::RowTracker(const QuotaRows& rows, int periods)
    : rows_(&rows), units_(rows.groups(), periods), values_(rows.size()) {
  for (int row = 0; row < rows.size(); ++row) breaches_ += rows.breach(row, 0);
}

void RowTracker::add(int site, Span span, int units) {
  for (const auto& [row, group, index] : rows_->at(site)) {
    breaches_ -= rows_->breach(row, values_[row]);
    for (int t = span.first; t < span.end; ++t) {
      const int before = std::exchange(units_[index][t], units_[index][t] + units);
      if (std::max(before, before + units) <= group->caps[t]) values_[row] += units;
    }
    breaches_ += rows_->breach(row, values_[row]);
  }
}

}  // namespace waystop
