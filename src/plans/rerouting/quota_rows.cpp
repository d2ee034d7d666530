#include "plans/rerouting/quota_rows.h"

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
      for (const int site : group.sites) links_[site].push_back({row, &group});
    }
  }
}

}  // namespace waystop
