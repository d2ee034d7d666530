// Numbers that were chosen by measurement. None bears on whether a bound or a plan is right.
#pragma once

#include <array>

namespace waystop::rounds::tuning {

// The order of work.
/// With fewer periods times sites, the annealers get less work in proportion, down to this share.
inline constexpr double kCellsForFullWork = 5000;
inline constexpr double kLeastWorkShare = 0.02;
/// What each annealer does between two looks at the results.
inline constexpr double kSliceWork = 4e7;
/// The first annealing run: at least so much, and so much for each site. Each later one is longer
/// by the factor, up to the most.
inline constexpr double kFirstRunWork = 8e7;
inline constexpr double kWorkForASite = 5e5;
inline constexpr double kRunGrowth = 1.8;
inline constexpr double kMostRunWork = 3e10;
/// Runs from empty routes begin after so many from the best plan, and grow once in so many.
inline constexpr int kRunsBeforeFresh = 4;
inline constexpr int kFreshRunsOfALength = 3;
/// Where the worst case depends on the plan, runs stay short, since each is followed by new
/// weights.
inline constexpr double kMostAdaptiveRunWork = 5e8;
/// The least share of the way that those weights move towards a new plan's worst case.
inline constexpr double kLeastWeightStep = 0.15;
/// Between two exact prices of a plan, as a multiple of the work of one.
inline constexpr double kWorkBetweenOffers = 30;
/// A plan that is cheaper by this share does not wait for that.
inline constexpr double kGainToOffer = 0.03;
/// What each step of building the first fleet is given.
inline constexpr double kGrowthWork = 1e7;
/// Up to so many units that cost nothing are all there from the start.
inline constexpr int kMostFreeUnits = 100;
/// A fleet gets another annealing run while its relative excess over the best fleet's cost, times
/// its runs so far, is under this.
inline constexpr double kFleetHope = 0.12;
/// A fleet whose best plan breaks rules gets another run while its breaches, times its runs, are no
/// more than this.
inline constexpr int kRunsToMend = 12;

// Pricing a change of capacity.
/// The most sites in a district at first, and the factor by which that grows after each run.
inline constexpr double kFirstDistrict = 24;
inline constexpr double kDistrictGrowth = 1.3;
/// Districts are larger still if their borders would cut more than this share of all savings.
inline constexpr double kMostShareCut = 0.08;
/// A link's strength varies by this share, so that borders fall elsewhere in each run.
inline constexpr double kTieNoise = 0.3;
/// The scenarios of the quick estimate, and of the figure that decides whether a move is kept.
inline constexpr int kQuickScenarios = 24;
inline constexpr int kFullScenarios = 128;
/// The quick estimate sends a customer to one of its so many cheapest sites.
inline constexpr int kQuickSites = 24;
/// Entries in each table of remembered values: few enough to stay in the processor's cache.
inline constexpr int kMemoEntries = 1 << 16;

// The worth of time.
/// The rent on a visit's time in a busy fleet, as a share of the cost that a visit accounts for.
inline constexpr double kRent = 2.5;
/// It is less, in proportion, while fewer than this share of the sites are not served.
inline constexpr double kLeftOutForFullRent = 0.1;
/// The share of a route's spare time that is refunded, and how much less on a nearly full one.
inline constexpr double kFirstRefund = 1;
inline constexpr double kRefundBend = 0.5;
/// The shares of a run in which that fades out, and then in which costs are as they really are.
inline constexpr double kFadingShare = 0.5;
inline constexpr double kTrueShare = 0.1;
/// How much the driving time's share of a shift's cost counts in the temperature.
inline constexpr double kHeatOfTime = 1;

// The worth of money.

/// Its price rises while the budget hampers over some share of the moves. That share grows through
/// a run, so that the plan ends close to the budget.
inline constexpr double kFirstBindingShare = 0.02;
inline constexpr double kLastBindingShare = 0.7;
inline constexpr double kMoneyPriceStep = 0.03;
/// The temperature is multiplied by this while the budget binds. It was best from 0.1 to 0.25.
inline constexpr double kHeatUnderABudget = 0.15;
/// Of plans over the budget, 1% less money counts as so many percent more of the demand served.
inline constexpr double kOverspendInAScore = 100;

// Ruin and recreate.
/// With more routes to choose from, only so many of the nearest are looked at.
inline constexpr int kFewRoutes = 12;
inline constexpr int kNearRoutes = 6;
/// How often empty routes are then looked at, though another has room.
inline constexpr double kNewRouteChance = 0.1;
/// How often a whole route goes to another unit or shift, and new stops are made as seldom as may
/// be.
inline constexpr double kRouteMoveChance = 0.03;
inline constexpr double kRarestChance = 0.2;
/// The visitors of an average stop, if they are over the limit, count as so many breaches.
inline constexpr double kBreachesOfAStop = 4;
/// The most visits in one removed string, and the most strings. A day has about seven visits.
inline constexpr int kLongestString = 6;
inline constexpr int kMostStrings = 4;
/// The nearest sites that may replace a removed one.
inline constexpr int kStandIns = 6;
/// And so many more, times the share of the sites that are not served.
inline constexpr int kMoreStandIns = 14;
/// How often a ruin empties a route, exchanges the tails of two, or shortens the stays it leaves.
inline constexpr double kEmptyRouteChance = 0.02;
inline constexpr double kTailSwapChance = 0.1;
inline constexpr double kShortenChance = 0.5;
/// How often it also strikes a route anywhere else.
inline constexpr double kFarChance = 0.2;
/// How often a site is visited at a loss, so that a remote group of sites can get its first visit.
inline constexpr double kForceChance = 0.2;
/// How often an insertion passes over a position in a route (a "blink"), which varies the rebuilt
/// routes.
inline constexpr double kBlinkChance = 0.03;
/// The price of a period falls by this factor from one pass over the candidates to the next.
inline constexpr double kPriceFall = 0.25;
/// In the last pass, as a share of its worth. Where driving is free, only this prefers a short
/// detour.
inline constexpr double kLeastPrice = 1e-4;
/// The prices of a period, as shares of its worth, in the passes that fill an empty unit.
inline constexpr std::array kFillPrices = {0.6, 0.4, 0.25, 0.15, 0.08, 0.03, 0.0};
/// The same for a route that is grown around one site, which must itself be worth the next share.
inline constexpr std::array kGrowthPrices = {0.75, 0.6, 0.5, 0.4, 0.3};
inline constexpr double kSeedWorth = 0.5;
/// It is kept if each period of its shift earns this share. If not, so many nearest sites are not
/// tried.
inline constexpr double kRouteWorth = 0.4;
inline constexpr int kLikeSeeds = 8;
/// The temperature at a run's start and end, as shares of the cost that one visit accounts for.
inline constexpr double kFirstHeat = 2.5;
inline constexpr double kLastHeat = 0.05;
/// A run with less work than this for each site starts cooler, down to the next share of that work.
inline constexpr double kWorkForFullHeat = 2e7;
inline constexpr double kLeastEffort = 0.01;
/// A broken rule costs this many times the most that one period could gain.
inline constexpr double kBreachFactor = 10;
/// Giving up one of today's stops costs this share of it, so that none is given up for nothing.
inline constexpr double kChangeShare = 1e-5;

}  // namespace waystop::rounds::tuning
