// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

namespace waystop::rounds::tuning {

// ---- Sizes ----

inline constexpr int kMostLevels = 2000;
/// Of customers and sites, over all scenarios and windows. Beyond it, scenarios are merged.
inline constexpr double kMostPricedPairs = 2e6;
/// With more shifts than this, their number is not bounded apart.
inline constexpr double kMostShifts = 1e5;
/// Of a route, a stay or a customer's demand.
inline constexpr double kNegligible = 1e-3;

// ---- Cooling: a warmth is a temperature, as a share of the price of a stay ----

inline constexpr double kFirstWarmth = 0.1;
inline constexpr double kLaterWarmth = 0.05;
/// Halved, and the stages doubled, for each further ascent with the same aim.
inline constexpr double kLastWarmth = 0.004;
inline constexpr int kStageSteps = 40;
inline constexpr int kMostAscents = 5;
/// In each stage.
inline constexpr double kCooling = 0.7;
/// Cooling waits while the shortfall of stays is above this share, for so many steps at most.
inline constexpr double kAstray = 0.02;
inline constexpr int kMostWarmSteps = 300;
/// A stay's price counts as at least this share of what a visit costs in the best plan, and that
/// as at least the next share of the plan's whole cost, divided among its visits.
inline constexpr double kLeastPriceLevel = 0.5;
inline constexpr double kLeastVariableShare = 0.05;

// ---- First prices ----

/// For a site's demand, in costs of a visit.
inline constexpr double kFirstOffer = 2;
/// For a period, as a share of what one costs in the best plan.
inline constexpr double kFirstRate = 0.8;

// ---- Steps, in temperatures ----

/// For all the stays of a route together, of which it counts as having at least so many.
inline constexpr double kRouteStep = 0.2;
inline constexpr double kFewestStays = 5;
/// For all the money of a route.
inline constexpr double kBudgetRouteStep = 0.5;
/// The share of a surcharge that passes into the price of money in a step.
inline constexpr double kSurchargeStep = 0.3;
inline constexpr double kDemandStep = 0.15;
/// As a share of the cost of unmet demand.
inline constexpr double kLongestDemandStep = 0.02;
inline constexpr double kMomentum = 0.9;
/// A shortfall is a share of a mean of what is wanted and supplied, with this weight on supply.
inline constexpr double kSupplyWeight = 0.2;
/// For all prices at once, where every unit is busy. Idle units answer to it, and so shorten it.
inline constexpr double kScaleStep = 4;
inline constexpr double kIdleStiffness = 0.5;
/// The choice to work a course is so many times warmer than the choice of its route.
inline constexpr double kWorkHeat = 4;
/// The weight of the newest step in running means: of a drive's flow, and of the whole dual's
/// state.
inline constexpr double kNewestFlow = 0.3;
inline constexpr double kNewestState = 0.05;
// ---- Shortlists ----

/// Into a site and out of it: the best at today's prices, the shortest, and any with such a flow.
inline constexpr int kDrivesForASite = 6;
inline constexpr int kNearDrives = 5;
inline constexpr double kUsedFlow = 0.002;
/// A course drops a site that another serves better by so many temperatures, plus this share of
/// the price of a stay.
inline constexpr double kSiteMargin = 10;
inline constexpr double kSiteShare = 0.5;

// ---- Cuts ----

inline constexpr int kStepsBetweenCuts = 10;
inline constexpr int kLargestSet = 40;
inline constexpr int kNewSetsForASite = 3;
/// In routes.
inline constexpr double kLeastDepth = 0.05;
/// The nearest so many may anchor a cut.
inline constexpr int kCustomersForASite = 16;

}  // namespace waystop::rounds::tuning
