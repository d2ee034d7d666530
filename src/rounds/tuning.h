// Every figure that steers the method for rounds. None bears on whether a plan obeys the rules or a
// bound is true. Work is counted, not timed, so that a run can be repeated: a unit of it takes
// about a nanosecond.
#pragma once

#include <array>

namespace waystop::rounds::tuning {

// The first share of the work. At either of these figures it is halved.

/// In shorter windows the timing of a stop matters more than the order of the stops.
inline constexpr double kEvenWindow = 6;
/// With fewer periods times sites, branch and bound can be hoped to finish.
inline constexpr double kEvenCells = 500;

// The order of work.
/// With fewer periods times sites, the annealers get less work in proportion, down to this share.
inline constexpr double kCellsForFullWork = 5000;
inline constexpr double kLeastWorkShare = 0.02;
/// What each annealer does between two looks at the results.
inline constexpr double kSliceWork = 4e7;
/// The first annealing run. Each later one is longer by the factor, up to the most.
inline constexpr double kFirstRunWork = 8e7;
inline constexpr double kRunGrowth = 1.4;
inline constexpr double kMostRunWork = 6e9;
/// Where the worst case depends on the plan, runs stay short, since each is followed by new
/// weights.
inline constexpr double kMostAdaptiveRunWork = 5e8;
/// The least share of the way that those weights move towards a new plan's worst case.
inline constexpr double kLeastWeightStep = 0.15;
/// What each step of building the first fleet is given.
inline constexpr double kGrowthWork = 1e7;
/// A fleet gets another annealing run while its relative excess over the best fleet's cost, times
/// its runs so far, is under this.
inline constexpr double kFleetHope = 0.12;
/// A fleet whose best plan breaks rules gets another run while its breaches, times its runs, are no
/// more than this.
inline constexpr int kRunsToMend = 12;
/// The slices after which the search ends if only plans are wanted.
inline constexpr int kSlicesForPlans = 12;

// Pricing a change of capacity.
/// The scenarios of the quick estimate, and of the figure that decides whether a move is kept.
inline constexpr int kQuickScenarios = 24;
inline constexpr int kFullScenarios = 128;
/// The quick estimate sends a customer to one of its so many cheapest sites.
inline constexpr int kQuickSites = 24;
/// Entries in each table of remembered values: few enough to stay in the processor's cache.
inline constexpr int kMemoEntries = 1 << 16;

// Ruin and recreate.
/// The most visits in one removed string, and the most strings. A day has about seven visits.
inline constexpr int kLongestString = 6;
inline constexpr int kMostStrings = 4;
/// The nearest sites that a ruin may spread to, and those that may replace a removed one.
inline constexpr int kNeighbours = 64;
inline constexpr int kStandIns = 6;
/// How often a ruin empties a route, exchanges the tails of two, or shortens the stays it leaves.
inline constexpr double kEmptyRouteChance = 0.02;
inline constexpr double kTailSwapChance = 0.1;
inline constexpr double kShortenChance = 0.5;
/// How often it also strikes a route anywhere else.
inline constexpr double kFarChance = 0.15;
/// How often a site is visited at a loss, so that a remote group of sites can get its first visit.
inline constexpr double kForceChance = 0.1;
/// How often an insertion passes over a position in a route (a "blink"), which varies the rebuilt
/// routes.
inline constexpr double kBlinkChance = 0.03;
/// The price of a period falls by this factor from one pass over the candidates to the next.
inline constexpr double kPriceFall = 0.25;
/// The prices of a period, as shares of its worth, in the passes that fill an empty unit.
inline constexpr std::array kFillPrices = {0.6, 0.4, 0.25, 0.15, 0.08, 0.03, 0.0};
/// The temperature at a run's start and end, as shares of the cost that one visit accounts for.
inline constexpr double kFirstHeat = 0.6;
inline constexpr double kLastHeat = 0.02;
/// A broken rule costs this many times the most that one period could gain.
inline constexpr double kBreachFactor = 10;
/// Giving up one of today's stops costs this share of it, so that none is given up for nothing.
inline constexpr double kChangeShare = 1e-5;

// The bound.
/// What it does in a slice: as much as both annealers, so that two threads are both kept busy.
inline constexpr double kBoundSliceWork = 2 * kSliceWork;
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
/// Steps on the prices of demand in the first ascent for a range of fleets, and in the last. Each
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
/// The steps after which a box is split if its best fleet is fractional: more would be wasted on
/// it.
inline constexpr int kStepsBetweenSplits = 20;
/// An ascent ends once more routes could close no more than this share of the gap, or after so many
/// pricings at its last prices.
inline constexpr double kSettledShare = 0.01;
inline constexpr int kMostClosingSteps = 150;

}  // namespace waystop::rounds::tuning
