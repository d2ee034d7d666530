// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

namespace waystop::tuning {

// Cutting planes. Times change little with any of these.

inline constexpr int kCutsForAScenario = 3;
/// Larger sets, but for that of all sites, are slow to find and seldom deeper.
inline constexpr int kMostSitesInACut = 8;
inline constexpr double kLeastCutDepth = 0.01;
/// A node gets another round while the last closed this share of its gap.
inline constexpr double kCuttingPays = 0.02;

}  // namespace waystop::tuning
