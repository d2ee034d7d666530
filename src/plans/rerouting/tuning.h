// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

namespace waystop::tuning {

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
/// An adaptive model's weights move this far towards each new plan's worst case.
inline constexpr double kWeightStep = 0.35;
/// With each move. A row is then broken about one move in ten.
inline constexpr double kPenaltyRise = 1.15;
inline constexpr double kPenaltyFall = 0.985;
/// The penalties' range, as multiples of what a unit could be worth in a period.
inline constexpr double kLeastPenalty = 1e-4;
inline constexpr double kFirstPenalty = 2;
inline constexpr double kMostPenalty = 1e4;
/// A budget binds when no more than this share of it is left. The price of money then rises by the
/// next share with each move, and otherwise falls by it.
inline constexpr double kNearBudget = 2e-4;
inline constexpr double kPriceStep = 0.01;

// Relocation.
/// The sites that a unit may move to, and the occupied ones that make way.
inline constexpr int kNearSites = 6;
inline constexpr int kUnitsInAPatch = 8;
inline constexpr int kMostScenariosToRelocate = 64;
/// Prices remembered in a period, for each occupied site.
inline constexpr int kPricesKept = 8;
/// Smaller amounts, or shares of them, are rounding.
inline constexpr double kCrumb = 1e-9;

}  // namespace waystop::tuning
