#include <CbcConfig.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>
#include <stdexcept>

#include "lp/mip_engines.h"
#include "lp/stop_handler.h"

namespace waystop {
namespace {

/// Below this many variables, cuts and strong branching cost more than the search that they save.
constexpr int kWorthCutting = 200;
/// A cut generator cannot be stopped, and beyond this many entries one round takes too long.
constexpr int kTooLargeToCut = 300'000;

/// CBC may take a linear program that was stopped for an infeasible one. So only the bounds that it
/// held before the stop are believed.
class TreeWatcher : public CbcEventHandler {
 public:
  TreeWatcher(const Stop& until, double& bound) : until_(&until), bound_(&bound) {}
  using CbcEventHandler::event;
  CbcAction event(CbcEvent what) override {
    if (until_->due()) return what == node || what == treeStatus ? stop : noAction;
    if (what == node && model_->parentModel() == nullptr && model_->getNodeCount() > 0 &&
        model_->getBestPossibleObjValue() < model_->getObjValue()) {
      *bound_ = std::max(*bound_, model_->getBestPossibleObjValue());
    }
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new TreeWatcher(*this); }

 private:
  const Stop* until_;
  double* bound_;
};

/// Presolve and the crash are left out, since neither can be stopped.
void solve_relaxation(OsiClpSolverInterface& solver, const Stop& stop) {
  const StopHandler stopper(stop);
  solver.getModelPtr()->passInEventHandler(&stopper);
  solver.messageHandler()->setLogLevel(0);
  // The programs come scaled. CLP's own scaling of the cuts has led CBC to false bounds.
  solver.getModelPtr()->scaling(0);
  solver.setHintParam(OsiDoScale, false, OsiHintDo);
  solver.getModelPtr()->setPerturbation(50);  // Always: like units make every vertex degenerate.
  solver.setDblParam(OsiDualTolerance, 1e-9);
  ClpSolve how;
  how.setSolveType(ClpSolve::useDual);
  how.setPresolveType(ClpSolve::presolveOff);
  how.setSpecialOption(2, 1);  // Leaves Ctrl-C alone.
  solver.setSolveOptions(how);
  solver.resolve();
}

MipResult branch(const OsiClpSolverInterface& relaxed, std::span<const int> ranks, double gap,
                 double cutoff, const Stop& stop) {
  MipResult result{.bound = relaxed.getObjValue()};
  CbcModel model(relaxed);
  model.setLogLevel(0);
  model.setAllowableFractionGap(gap);
  if (cutoff < kInfinity) model.setCutoff(cutoff);
  model.setCutoffIncrement(1e-10 * std::abs(result.bound));
  model.setIntegerTolerance(1e-8);
  model.setUseElapsedTime(true);
  model.setMaximumSeconds(std::min(1e9, stop.seconds_left() + 0.01));
  model.findIntegers(false);
  model.passInPriorities(ranks.data(), false);
  model.setMaximumCutPassesAtRoot(3);
  CglGomory gomory;
  CglMixedIntegerRounding2 rounding;
  if (relaxed.getNumCols() < kWorthCutting) {
    model.setNumberStrong(0);
    model.setNumberBeforeTrust(0);
  } else if (relaxed.getNumElements() < kTooLargeToCut) {
    model.addCutGenerator(&gomory, -99);  // At the root only.
    model.addCutGenerator(&rounding, -99);
  }
  const TreeWatcher watcher(stop, result.bound);
  model.passInEventHandler(&watcher);
  model.branchAndBound();
  if (const double* best = model.bestSolution()) {
    result.values.assign(best, best + model.getNumCols());
  }
  if (stop.due()) return result;
  if (cutoff < kInfinity && model.isProvenInfeasible()) return {.finished = true, .bound = cutoff};
  if (!model.isProvenOptimal()) throw std::runtime_error("CBC failed; use --method exact");
  result.finished = true;
  result.bound = model.getBestPossibleObjValue();
  return result;
}

}  // namespace

MipResult minimise_on_cbc(const PackedMip& mip, const MipSettings& settings, const Stop& stop) {
  const PackedColumns& columns = mip.columns;
  OsiClpSolverInterface solver;
  solver.loadProblem(length(columns.costs), length(mip.rows.upper), columns.starts.data(),
                     columns.rows.data(), columns.values.data(), columns.lower.data(),
                     columns.upper.data(), columns.costs.data(), mip.rows.lower.data(),
                     mip.rows.upper.data());
  std::vector<int> ranks;
  for (int at = 0; at < length(mip.ranks); ++at) {
    if (mip.ranks[at] == 0) continue;
    solver.setInteger(at);
    ranks.push_back(mip.ranks[at]);
  }
  solve_relaxation(solver, stop);
  if (stop.due()) return {};
  if (!solver.isProvenOptimal()) throw std::runtime_error("CLP failed; use --method exact");
  MipResult result =
      ranks.empty()
          ? MipResult{true,
                      {solver.getColSolution(), solver.getColSolution() + solver.getNumCols()},
                      solver.getObjValue()}
          : branch(solver, ranks, settings.gap, settings.cutoff - mip.constant, stop);
  result.bound += mip.constant;
  return result;
}

std::string cbc_version() { return CBC_VERSION; }

}  // namespace waystop
