// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

#include <array>

namespace waystop::rounds::tuning {

/// A longer shift is cut into legs, since long routes are slow to price and slow to converge.
inline constexpr int kLongestLeg = 32;
/// Each number of periods up to this is a level of its own. Later levels span an eighth more each.
inline constexpr int kExactLevels = 16;
/// The caps on a stay's length that each get a row, beside the slot's highest level.
inline constexpr std::array kStayCaps = {1, 2, 3};
/// The sites that a route remembers at each site: at first, and at most. Each more may double the
/// labels, and more than eight hardly raise the bound.
inline constexpr int kFirstMemory = 4;
inline constexpr int kMostMemory = 9;

/// The routes that one pricing adds, and that the master keeps for each of its rows.
inline constexpr int kNewRoutes = 40;
inline constexpr double kRoutesForARow = 2;
/// A larger master would hold up the annealers for seconds at a time. Its size in memory.
inline constexpr int kMostMasterRows = 12'000;
inline constexpr double kBytesForARow = 1e4;
/// Scenarios are merged until their number, times the pairs of site and customer, is under this.
inline constexpr double kMostPricedPairs = 2e6;
/// Steps on the prices of demand in the first ascent for a fleet, and in the last. Each
/// has twice the steps of the one before.
inline constexpr int kFirstAscent = 60;
inline constexpr int kLastAscent = 500;
/// The first step of the first ascent, as a share of the cost of unserved demand; how much of that
/// each later ascent starts with; and how much of its first step an ascent ends with.
inline constexpr double kFirstStep = 0.3;
inline constexpr double kStepFall = 0.55;
inline constexpr double kLastStepShare = 0.05;
/// The weight of the newest subgradient in the direction of a step.
inline constexpr double kNewestWeight = 0.3;
/// The master's prices swing widely, so routes are priced at a running mean that keeps this share.
inline constexpr double kSmoothing = 0.8;

/// The steps between two extensions of what routes remember.
inline constexpr int kStepsBetweenMemories = 10;
/// An ascent ends once more routes could close no more than this share of the gap, or after so many
/// pricings at its last prices.
inline constexpr double kSettledShare = 0.01;
inline constexpr int kMostClosingSteps = 150;

}  // namespace waystop::rounds::tuning
