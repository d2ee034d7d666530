// The numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

#include <array>

namespace waystop::general::tuning {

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
/// Above this, improving each route of a rounded plan takes many seconds.
inline constexpr double kLargeProgram = 4e6;
/// The windows are solved to these gaps in turn.
inline constexpr std::array kWindowGaps = {3e-3, 2e-3, 4e-4, 5e-5};
inline constexpr int kRoundsForAFleetChange = 8;
/// Where only plans are wanted, the proof ends at this depth of ascent, or so many steps of the
/// tree.
inline constexpr int kDepthForPlans = 3;
inline constexpr int kStepsForPlans = 100;
/// An adaptive model's weights move this far towards each new plan's worst case, and its bound is
/// raised so many times, each under later weights.
inline constexpr double kWeightStep = 0.35;
inline constexpr int kAdaptivePasses = 3;
/// The search for any plan gets a round for so many columns of the program that it may spare.
inline constexpr double kColumnsForARound = 300;
inline constexpr double kMostRoundsForAPlan = 300;
inline constexpr double kMostColumnsToDecide = 1e6;

/// The tree's memory if no limit is given, and the most for each of the two caches.
inline constexpr double kUsualTreeBytes = 0x1p29;
inline constexpr double kMostCacheBytes = 0x1p26;

// Cutting planes. Times change little with any of these.

inline constexpr int kCutsForAScenario = 3;
/// Larger sets, but for that of all sites, are slow to find and seldom deeper.
inline constexpr int kMostSitesInACut = 8;
inline constexpr double kLeastCutDepth = 0.01;
/// A node gets another round while the last closed this share of its gap.
inline constexpr double kCuttingPays = 0.02;

// The route search.

/// Periods that are refilled at once: many where stays are independent, and few where not.
inline constexpr int kLongGap = 48;
inline constexpr int kShortGap = 12;
inline constexpr int kMostMovesInARound = 120;
/// Each path found has its savings priced exactly, which may lead to another.
inline constexpr int kMostPathsTried = 6;
/// Longer stays in one window are taken to save no more.
inline constexpr int kLongestPricedStay = 32;
/// A move may cost this share of what a unit costs in a period, on average.
inline constexpr double kUphillShare = 0.005;
/// With each move. A row is then broken about one move in ten.
inline constexpr double kPenaltyRise = 1.15;
inline constexpr double kPenaltyFall = 0.985;
/// The penalties' range, as multiples of what a unit could be worth in a period.
inline constexpr double kLeastPenalty = 1e-4;
inline constexpr double kFirstPenalty = 2;
inline constexpr double kMostPenalty = 1e4;

// The Lagrangian dual.

/// A mix's first ascent, how each next one grows, and how many there are. The last adds about
/// 0.03%.
inline constexpr int kFirstSteps = 30;
inline constexpr double kStepsGrowth = 1.6;
inline constexpr int kMostDepth = 6;
/// The first step, as a share of what a demand costs, and how much it shrinks in each ascent.
inline constexpr double kFirstStep = 0.1;
inline constexpr double kStepShrink = 0.3;
inline constexpr double kMomentum = 0.85;
inline constexpr double kSteepestSlope = 3;
/// The temperature, over the change in a stop's gain that one step can make. Much below this, all
/// units rush from site to site. So it rises while more than `kMostSwing` of their stops move in a
/// step, and otherwise falls back.
inline constexpr double kLeastWarmth = 4;
inline constexpr double kMostSwing = 0.2;
inline constexpr double kWarming = 1.15;
inline constexpr double kCooling = 0.98;
/// The width of the knapsacks' ramp, in steps.
inline constexpr double kRampWidth = 4;
/// How near a knapsack's load must come to its capacity, and in how many trials. With a single
/// trial the thresholds lag, and the ascent diverges.
inline constexpr float kLoadTolerance = 0.1F;
inline constexpr int kMostTrials = 10;

}  // namespace waystop::general::tuning
