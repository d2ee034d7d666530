// The numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

#include <array>

namespace waystop::tuning {

// The order of work. A problem's size is the columns of its program in extensive form.

/// At this size, the tree and the Lagrangian bound begin with the same claim to the work.
inline constexpr double kSmallProgram = 4000;
/// The first shares of those two, as multiples of the route search's.
inline constexpr double kTreeShare = 8;
inline constexpr double kLagrangianShare = 4;
/// For each column: a step on the dual, solving the windows apart, and new weights for the routes.
inline constexpr double kWorkOfADualStep = 2;
inline constexpr double kWorkOfASplit = 1000;
inline constexpr double kWorkToWeigh = 50;
/// With so many sites, a step takes twice that.
inline constexpr double kSitesForDenseSteps = 150;
/// Above this, improving each route of a rounded plan takes many seconds.
inline constexpr double kLargeProgram = 4e6;
/// The windows are solved to these gaps in turn.
inline constexpr std::array kWindowGaps = {3e-3, 2e-3, 4e-4, 5e-5};
inline constexpr int kRoundsForAFleetChange = 8;
/// Where only plans are wanted, the proof ends at this depth of ascent, or so many steps of the
/// tree.
inline constexpr int kDepthForPlans = 3;
inline constexpr int kStepsForPlans = 100;
/// An adaptive model's bound is raised so many times, each under later weights.
inline constexpr int kAdaptivePasses = 3;
/// With so many sites, relocation has half of a full share.
inline constexpr double kSitesForRelocation = 300;
inline constexpr double kWorkBeforeRelocating = 1e8;
/// Each run has so many more warm sweeps than the last, and then so many cold ones.
inline constexpr int kWarmSweeps = 12;
inline constexpr int kColdSweeps = 3;
/// The first temperature, as a share of the cost of demand for each unit and period.
inline constexpr double kRelocationHeat = 0.06;
/// Its share does not fade before so many runs are over.
inline constexpr int kTrustedRuns = 2;
/// The search for any plan gets a round for so many columns of the program that it may spare.
inline constexpr double kColumnsForARound = 300;
inline constexpr double kMostRoundsForAPlan = 300;
inline constexpr double kMostColumnsToDecide = 1e6;

// The relaxed search.

/// Its share while its best plan obeys the rules, so that a rule which does not bind costs little.
inline constexpr double kHopefulShare = 4;
/// A multiplier on the budget is given up when its own gap is this share of the whole one.
inline constexpr double kShareOfGapLeft = 0.1;
/// With the multiplier's money in its objective, it needs a gap that is so many times finer.
inline constexpr double kFinerGap = 4;
/// For one fleet size. Until a plan is within the budget, each is at least so many times the last.
inline constexpr int kMostMultipliers = 10;
inline constexpr double kMultiplierGrowth = 3;

/// The tree's memory if no limit is given, and the most for each of the two caches.
inline constexpr double kUsualTreeBytes = 0x1p29;
inline constexpr double kMostCacheBytes = 0x1p26;

}  // namespace waystop::tuning
