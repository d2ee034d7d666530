#include "bounds/branch_and_price/rough/rough_ascent.h"

#include <cmath>

#include "bounds/branch_and_price/tuning.h"

namespace waystop {

RoughAscent ascend_roughly(RoughTable& table, const Multipliers& start, const Quotas& quotas,
                           std::span<const double> duals, float typical_price, double enough) {
  const tuning::Wander& schedule = tuning::kRoughWander;
  RoughChoice choice(quotas, duals, table.quantum());
  std::vector<RoughTable::Gain> gains;
  const auto estimate = [&] {
    for (;;) {
      gains.resize(choice.units().size());
      table.find_gains(choice.units(), gains);
      if (const auto earned = choice.choose(gains))
        return (table.price_of_demand() - *earned) * table.quantum();
    }
  };

  table.load(start);
  double stride =
      schedule.first * table.typical_price(static_cast<float>(typical_price / table.quantum()));
  const double shrink = std::pow(schedule.last / schedule.first, 1.0 / schedule.steps);
  RoughAscent ascent{.mean = std::vector<double>(duals.size())};
  double first = 0;
  double best = -kInfinity;
  double weight = 1;
  double weights = 0;
  for (int step = 0; step < schedule.steps; ++step) {
    const double value = estimate();
    if (step == 0) first = value;
    ascent.loss = first - value;
    if (value > best) table.keep();
    best = std::max(best, value);
    weights += weight /= 1 - tuning::kRoughMeanBlend;
    for (const int at : choice.chosen())
      ascent.mean[choice.units()[at].site] += weight * choice.units()[at].unit;
    if (best >= enough) break;
    table.move(choice.units(), choice.chosen(), static_cast<float>(step == 0 ? 1 : schedule.blend),
               static_cast<float>(stride *= shrink));
  }
  for (double& count : ascent.mean) count /= weights;
  ascent.multipliers = table.kept();
  ascent.anchors.assign(choice.anchors().begin(), choice.anchors().end());
  return ascent;
}

}  // namespace waystop
