// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

namespace waystop::tuning {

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
/// The budget's steps are so many times as long. They are a share of the price of money, plus this
/// share of the price at which the money to be spent would be worth the whole objective.
inline constexpr double kBudgetStep = 2;
inline constexpr double kLeastMoneyPrice = 0.01;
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

}  // namespace waystop::tuning
