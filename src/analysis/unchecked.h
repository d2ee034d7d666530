// The library's calls, for a problem that is known to be valid. A problem is validated once, where
// it enters: by its reader, or by the public call of the same name in app/library.cpp.
#pragma once

#include "support/stop.h"
#include "waystop/changes.h"
#include "waystop/compare.h"
#include "waystop/places.h"
#include "waystop/sweep.h"

namespace waystop::unchecked {

/// `on_model` is called once the model is settled. What it does counts towards the time limit.
Solution solve(const Problem& problem, const SolveOptions& options,
               const std::function<void(const Model&)>& on_model = {});

/// Throws Stopped at `stop`.
Evaluation evaluate(const Problem& problem, const Plan& plan, const Model& model, int threads,
                    const Stop& stop = {});
Score score(const Problem& problem, const Plan& plan, std::span<const Matrix<double>> horizons,
            const RunOptions& run);
Score simulate(const Problem& problem, const Plan& plan, const Simulation& simulation,
               const RunOptions& run);

std::vector<PlaceService> service_by_place(const Input& input, const Plan& plan,
                                           const Score& score);
/// Both plans must pass `check_priceable`, as must those that are scored.
std::vector<StopChange> stop_changes(const Problem& problem, const Plan& current, const Plan& plan);
std::vector<Change> changes(const Problem& problem, const Plan& current, const Plan& plan,
                            const Model& model, const RunOptions& run);

Comparison compare(const Problem& problem, const CompareOptions& options);

Sweep sweep(const Problem& problem, const std::vector<Axis>& axes, const SweepOptions& options);
Sweep one_more_unit(const Problem& problem, std::optional<int> units, const SweepOptions& options);
Sweep smallest_fleet(const Problem& problem, double share, const SweepOptions& options);
Sweep frontier(const Problem& problem, int points, std::optional<double> step,
               const SweepOptions& options);

}  // namespace waystop::unchecked
