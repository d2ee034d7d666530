#include "bounds/tours/slots.h"

#include <cmath>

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

}  // namespace

Slots::Slots(const TravelTables& tables)
    : types_(length(tables.instance().types)),
      slots_(tables.instance().windows() * types_, tables.instance().sites()) {
  const Instance& instance = tables.instance();
  add_quotas(tables);
  for (int window = 0; window < instance.windows(); ++window) {
    for (int j = 0; j < instance.sites(); ++j) {
      const double demand = demand_in_reach(instance, window, j);
      for (int type = 0; type < types_; ++type) {
        if (instance.barred[type][j] != 0) continue;
        Slot& slot = slots_[window * types_ + type][j];
        const double capacity = instance.types[type].capacity;
        double top = capacity > 0 ? std::ceil(demand / capacity) : 0;
        for (const Slot::Credit& credit : slot.credits) top = std::max(top, 1.0 * credit.most);
        add_levels(slot, static_cast<int>(std::min(top, kAnyNumber / 2.0)));
      }
    }
  }
}

void Slots::add_quotas(const TravelTables& tables) {
  const Instance& instance = tables.instance();
  for (const CountRow& row : instance.rows) {
    if (row.lower <= 0) continue;
    quotas_.push_back(row.lower);
    for (const CountRow::Group& group : row.groups) {
      for (int window = 0; window < instance.windows(); ++window) {
        const int counted =
            sum(std::span(group.caps)
                    .subspan(tables.instance().periods_of(window).first, instance.window));
        for (const int j : group.sites) credit(window, j, std::min(counted, row.lower));
      }
    }
  }
  for (int window = 0; window < instance.windows(); ++window) {
    for (int j = 0; j < instance.sites(); ++j) {
      int promised = 0;
      for (int t = tables.instance().periods_of(window).first;
           t < tables.instance().periods_of(window).end; ++t)
        promised += instance.domain.lower[t][j];
      if (promised == 0) continue;
      quotas_.push_back(promised);
      credit(window, j, promised);
    }
  }
}

// Towards the newest quota.
void Slots::credit(int window, int site, int most) {
  const int quota = length(quotas_) - 1;
  for (int type = 0; type < types_ && most > 0; ++type) {
    std::vector<Slot::Credit>& credits = slots_[window * types_ + type][site].credits;
    if (credits.empty() || credits.back().quota != quota) credits.push_back({quota, 0});
    credits.back().most += most;
  }
}

void Slots::add_levels(Slot& slot, int top) {
  for (int least = 1; least < top; least = slot.levels.back().most + 1) {
    const int more = least < tuning::kExactLevels ? 0 : least / 8;
    slot.levels.push_back({least, std::min(least + more, top - 1)});
  }
  for (const int cap : tuning::kStayCaps) {
    if (cap < top) slot.caps.push_back(cap);
  }
  if (top > 0) {
    slot.levels.push_back({top, kAnyNumber});
    slot.caps.push_back(top);
  }
  slot.first_level = std::exchange(levels_, levels_ + length(slot.levels));
  slot.first_cap = std::exchange(caps_, caps_ + length(slot.caps));
}

}  // namespace waystop::rounds
