#include "paper/dual_objective.h"

namespace waystop::paper {

DualObjective::DualObjective(Program& master, const Instance& instance, const PaperOptions& aids,
                             const FirstStage& first)
    : instance_(instance), aids_(aids), first_(first), estimate_(first.cost()) {
  for (const DualRisk::Measure measure : {DualRisk::kMean, DualRisk::kCvar}) {
    const double cvar_weight = instance.model.cvar_weight;
    const double weight = measure == DualRisk::kCvar ? cvar_weight : 1 - cvar_weight;
    if (weight == 0) continue;
    risks_.emplace_back(weight, DualRisk(master, instance, aids, first, measure));
    estimate_ += weight * risks_.back().second.estimate();
  }
}

Separation DualObjective::separate(std::span<const double> values,
                                   const DemandSearch& search) const {
  Separation all{.value = first_.cost().at(values)};
  for (const auto& [weight, risk] : risks_) {
    Separation part = risk.separate(values, search);
    std::ranges::move(part.cuts, std::back_inserter(all.cuts));
    all.value += weight * part.value;
  }
  return all;
}

}  // namespace waystop::paper
