// Every number that was chosen by measurement. None can make a result wrong, only slow. Tolerances
// that a proof rests on stay beside that proof, and so do the costs of loops given to parallel_for.
#pragma once

namespace waystop::tuning {

// The first plan.

/// Served demand saves about this share of its cost unmet, and pays the rest for access.
inline constexpr double kSavedShareOfUnmet = 0.75;
/// A parked unit is placed for this many times its capacity in demand, so that the last unit still
/// has a choice of sites.
inline constexpr double kParkingDemand = 1.1;
/// A larger fleet is tried only if it is this much larger, and so many times. Bounds do the rest.
inline constexpr double kLargerFleet = 1.2;
inline constexpr int kLargerFleetTries = 3;

// Ascent of a Lagrangian dual.

struct Volume {
  double step;         ///< The first step, as a share of the one that would reach the target.
  double most_blend;   ///< The largest share that one choice takes in the running means.
  double least_blend;  ///< And the smallest.
  int patience;        ///< Steps without gain before the step shrinks.
  double shrink;
  double grow;
  /// A scenario's multipliers move this much further together than apart. Near the fleet's capacity
  /// they all have far to go, and their mean slope is small but sure. That of a few visits is not.
  float level_boost;
};

/// Subgradient steps that shrink geometrically, as shares of a typical multiplier.
struct Wander {
  int steps;
  double first;
  double last;
  double blend;
};

/// Past twice the step that reaches the target, a step leads away from it.
inline constexpr double kLongestStep = 2;
/// The first volume step after non-monotone steps, as a multiple of the last of those. It is long,
/// since a volume step that loses is refused.
inline constexpr double kStrideAfterWander = 2;
/// Multipliers count as typical up to this many times the dearest access. Higher ones pay for unmet
/// demand, and would make strides far too long for the rest.
inline constexpr float kTypicalMultiplier = 2;
/// Where unmet demand costs this many times the dearest access, no stride suits both scales. Then
/// nothing wanders, and pricing settles a layout's total first, which settles each scenario's
/// scale.
inline constexpr float kStiffRatio = 4;
/// A cut's anchor falls only once the mean count is this far below it, so that it seldom swings.
inline constexpr double kAnchorRetreat = 1.3;

/// Without travel, periods are small and start far off, so they take long steps and forget quickly.
inline constexpr Volume kSeparableVolume{0.1, 0.3, 0.1, 2, 0.66, 1.2, 0};
inline constexpr int kSeparableBatch = 10;
/// Fewer steps misjudge which way the fleet should change.
inline constexpr int kStepsToJudgeSize = 30;
/// The dual without travel only gives a starting point for the one with travel, so it ends early.
inline constexpr int kMostSeparableSteps = 200;
inline constexpr double kSeparableStall = 1e-3;
inline constexpr int kMostResizes = 8;
/// The square-root law that suggests a size is trusted only this far.
inline constexpr double kLeastResize = 0.7;
inline constexpr double kMostResize = 1.6;
/// Full units push demand past its nearest site, so multipliers start above the nearest access.
inline constexpr float kFirstMultiplier = 1.5;
/// Steps aim past the parked plan's cost, and past their own bound in case that plan was too good.
inline constexpr double kAimPastPlan = 1.01;
inline constexpr double kAimPastBound = 1.05;

/// With travel, one flow couples all periods, and directions need a long memory.
inline constexpr Volume kRangeVolume{0.03, 0.1, 0.03, 5, 0.66, 1.1, 4};
/// The first range has far to go and need only show a size. Later ones start near, and must
/// converge.
inline constexpr Wander kFirstRangeWander{40, 0.4, 0.1, 0.15};
inline constexpr Wander kRangeWander{100, 0.15, 0.0045, 0.15};
inline constexpr int kRangeBatch = 20;
inline constexpr double kRangeAim = 1.002;
/// An ascent has stalled when two batches close less than this share of its gap. A range of several
/// sizes only has to show where to split.
inline constexpr double kOneSizeStall = 0.08;
inline constexpr double kManySizesStall = 0.3;
/// An ascent that has never risen is given until its step is this short.
inline constexpr double kShortestFirstStep = 1e-3;
/// The memory of the mean fleet size: short in the first batch, which starts anywhere.
inline constexpr double kFirstSizeBlend = 0.3;
inline constexpr double kSizeBlend = 0.05;

// Weights that depend on the plan.

/// The parked plan's worst case alone would leave out outcomes that matter to better plans.
inline constexpr double kFirstWorstShare = 0.5;
/// The running means need a few steps before they can steer the weights.
inline constexpr int kStepsBeforeWeights = 4;
/// Weights move in step with the multipliers, so that both come to rest together.
inline constexpr double kWeightStepFactor = 10;
inline constexpr double kLongestWeightStep = 0.1;
/// If a plan's true cost exceeds its weighted cost by this share of the gap, the weights move
/// towards its worst case, by the second share.
inline constexpr double kDodgedShare = 0.3;
inline constexpr double kRebalanceShare = 0.15;
/// After so many such moves of the weights, another is made only if the last cut the gap to this
/// share.
inline constexpr int kFreeRebalances = 3;
inline constexpr double kRebalancePays = 0.9;
/// The rows of weights that one round adds to the master. More would refine a mixture that the next
/// layouts change.
inline constexpr int kWeightRowsPerRound = 2;
inline constexpr double kWeightRowMargin = 0.2;

// An adversary that responds to each layout.

/// It is used if a plan's true cost exceeds its weighted cost by the first share of the gap, and
/// the second share of the periods each use the third share of an even split of the radius.
inline constexpr double kHedgedShare = 0.25;
inline constexpr double kSpreadPeriods = 0.6;
inline constexpr double kUsedRadius = 0.2;
/// In a period's table. More give its tree a better choice of weights, and slow each step.
inline constexpr int kRaisedOutcomes = 30;
/// A node's weights move this far, once in so many steps of its wander.
inline constexpr double kNodeWeightStep = 0.3;
inline constexpr int kStepsPerNodeWeights = 3;
inline constexpr Wander kWeighingWander{20, 0.1, 0.02, 0.33};
/// Orders of raising a sample, for a layout that one order does not rule out.
inline constexpr int kThoroughWalks = 12;
/// Prices are split if that gains this share of the node's gap, into parts of at least this share.
/// The limit leaves the rest to branching on counts, which must end.
inline constexpr double kPriceSplitGain = 0.3;
inline constexpr double kLeastPricePart = 0.1;
inline constexpr int kMostPriceSplits = 16;
/// The share of the first gap that cuts may lose to radii that suit the master's solution.
inline constexpr double kRadiiLoss = 0.1;

// Ranges of fleet sizes.

/// A flow is solved on one thread. More ranges at once would often ascend one that is never needed.
inline constexpr int kRangesAtOnce = 2;
/// Where units cost next to nothing, many sizes tie, and splitting them all would never end. So
/// past this many splits, a unit must cost this share of the gap.
inline constexpr int kFreeSplits = 5;
inline constexpr double kUnitMatters = 0.1;
/// The share of the gap that branch and price may lose to merged scenarios.
inline constexpr double kMergingLoss = 0.03;
/// A plan that cuts the gap to this share makes a stalled ascent worth going on with.
inline constexpr double kMuchBetterPlan = 0.5;
/// A rounded plan gets a pass of local search if it leaves this gap. Below it, the proof finds
/// better plans sooner.
inline constexpr double kGapForLocalSearch = 0.01;
/// It goes on while a sweep saves this share of the gap.
inline constexpr double kSweepPays = 0.03;
inline constexpr int kMostSweeps = 10;
/// Past this many sites times periods, a horizon is long, and its master is cut into blocks.
inline constexpr int kLongHorizonCells = 1500;

// Kernels.

/// A scenario's visits times a unit's capacity, up to which order statistics beat knapsacks.
inline constexpr double kSparseWork = 600;
/// They need a dense table of costs.
inline constexpr int kMostSparseCustomers = 1000;
/// Gathering the open sites' costs pays when no more than this share are open.
inline constexpr double kFewOpenSites = 0.75;
/// Up to so many, comparing every pair in vectors beats a search: of a knapsack's items, and of a
/// layout's sites.
inline constexpr int kMostItemsToRank = 16;
inline constexpr int kMostSitesToRank = 96;
/// Shortest paths need dense rows of moves.
inline constexpr int kMostSitesForPaths = 400;

// Column generation.

/// Small shares, many times, spread a route's slack evenly over its periods.
inline constexpr double kSlackShare = 0.15;
inline constexpr int kSlackSweeps = 20;
/// A block of the master has at least so many sites times periods, and, where no night ends it, so
/// many periods. Smaller ones lose more at their ends than they save.
inline constexpr int kLeastBlockCells = 200;
inline constexpr int kLeastBlockPeriods = 12;
/// The master's unit of cost, as a share of a period's, so that the engine's tolerances suit it.
inline constexpr double kMasterUnit = 0.01;
/// Columns and rows that have been idle for more solves than this are dropped, in batches.
inline constexpr int kSolvesKept = 30;
inline constexpr int kSolvesBetweenDrops = 10;
/// The box around the duals, as a share of a period's gap, and the pull to its centre, in units. A
/// child's centre is its parent's optimum, and needs less holding.
inline constexpr double kBoxWidth = 0.3;
inline constexpr double kRootPull = 0.02;
inline constexpr double kChildPull = 0.01;
inline constexpr double kLeastPull = 1e-3;
/// The share of the last duals in the next. At the master's own, a vertex, many layouts tie, and
/// the pricing trees that served the last duals no longer do.
inline constexpr double kDualSmoothing = 0.7;
/// What pricing may leave unproven: shares of the node's gap, of the room that its duals seem to
/// leave, and of the gap asked for, where they seem to close the node and where they do not.
inline constexpr double kUnprovenOfGap = 0.1;
inline constexpr double kUnprovenOfRoom = 0.9;
inline constexpr double kUnprovenIfClosing = 0.05;
inline constexpr double kUnprovenOtherwise = 0.3;
/// New nodes allowed to each period in one round. The allowance doubles while the duals are kept.
inline constexpr int kFewestNodes = 24;
inline constexpr int kManyNodes = 48;
inline constexpr int kMostNodes = 1 << 16;
/// From this allowance on, merged scenarios are parted if they explain this share of what a period
/// has left unproven.
inline constexpr int kNodesBeforeUnmerging = 384;
inline constexpr double kMergingBlamed = 0.5;
/// In choosing a branch, a site's fractional counts in nearby periods count too, by this factor for
/// each period between.
inline constexpr double kDoubtFade = 0.8;

// Pricing.

/// A node starts from its parent's optimum, and has few steps.
inline constexpr Volume kNodeVolume{0.15, 0.25, 0.1, 2, 0.6, 1.2, 4};
inline constexpr Wander kNodeWander{30, 0.1, 0.02, 0.33};
inline constexpr Wander kRoughWander{50, 0.1, 0.015, 0.33};
/// The share of each rough step in the mean layout, which chooses the split.
inline constexpr double kRoughMeanBlend = 0.1;
inline constexpr int kNodeSteps = 20;
inline constexpr int kRootSteps = 200;
/// As shares of the period's cost: how far past the threshold a leaf's bound should get, and a
/// fixed site's, so that later duals seldom reopen them; how far past that steps aim; and the loss
/// at which a wander has failed.
inline constexpr double kLeafMargin = 0.002;
inline constexpr double kFixingMargin = 0.006;
inline constexpr double kNodeAim = 0.006;
inline constexpr double kWanderLoss = 0.003;
/// These limit how often a period may take non-monotone subgradient steps: each node adds one
/// credit, up to the most, and each run of such steps that fails costs the debit.
inline constexpr int kMostWanderCredit = 20;
inline constexpr int kFailedWanderDebit = 10;
/// Layouts that each round gives the master.
inline constexpr int kBestKept = 4;
/// A region whose count is nearer whole than this is not split.
inline constexpr double kLeastDoubt = 0.02;
/// If no count is fractional, this weight favours branching on a site that is in use.
inline constexpr double kInUseFavour = 0.03;
/// A split of a region is preferred by this power of its size, up to that many sites.
inline constexpr double kSizeFavour = 1.2;
inline constexpr int kLargestFavoured = 8;

// Memory.

/// The lesser of the two applies.
struct MemoryUse {
  double bytes;
  double share_of_limit;
};

/// Each of two caches of exact costs. Few layouts are asked for again after long.
inline constexpr MemoryUse kCacheMemory{32e6, 0.08};
/// Past this, new pricing nodes start from an ancestor's multipliers.
inline constexpr MemoryUse kWarmStartMemory{48e6, 0.15};
/// Past this, pricing trees are grown afresh for new duals.
inline constexpr MemoryUse kTreeMemory{300e6, 0.3};
/// For trees and all that is essential. The rest is for the above and the allocator's waste.
inline constexpr double kCountedMemoryShare = 0.6;

}  // namespace waystop::tuning
