#include "paper/mip.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <OsiClpSolverInterface.hpp>
#include <map>
#include <stdexcept>

namespace waystop::paper {
namespace {

constexpr double kRoundingNoise = 1e-11;
/// Below this many variables, cuts and strong branching cost more than the search that they save.
constexpr int kWorthCutting = 200;
/// A cut generator cannot be stopped, and beyond this many entries one round takes too long.
constexpr int kTooLargeToCut = 300'000;

class SimplexStopper : public ClpEventHandler {
 public:
  explicit SimplexStopper(const Stop& stop) : stop_(&stop) {}
  int event(Event what) override { return what == endOfIteration && stop_->due() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexStopper(*this); }

 private:
  const Stop* stop_;
};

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
  const SimplexStopper stopper(stop);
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
                 const Stop& stop) {
  MipResult result{.bound = relaxed.getObjValue()};
  CbcModel model(relaxed);
  model.setLogLevel(0);
  model.setAllowableFractionGap(gap);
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
  if (!model.isProvenOptimal()) throw std::runtime_error("CBC failed; use --method exact");
  result.finished = true;
  result.bound = model.getBestPossibleObjValue();
  return result;
}

}  // namespace

Linear Mip::continuous(double lower, double upper) {
  Linear variable;
  variable.terms = {{length(lower_), 1}};
  lower_.push_back(lower);
  upper_.push_back(std::min(upper, COIN_DBL_MAX));
  return variable;
}

Linear Mip::binary(int rank) {
  ranks_.push_back(rank);
  binaries_.push_back(length(lower_));
  return continuous(0, 1);
}

void Mip::require(const Row& row) {
  std::map<int, double> merged;
  for (const auto& [variable, factor] : row.difference.terms) merged[variable] += factor;
  for (const auto& [variable, factor] : merged) {
    if (std::abs(factor) < kRoundingNoise) continue;
    variables_.push_back(variable);
    factors_.push_back(factor);
  }
  starts_.push_back(length(variables_));
  row_upper_.push_back(-row.difference.constant);
  row_lower_.push_back(row.equation ? -row.difference.constant : -COIN_DBL_MAX);
}

MipResult Mip::minimise(const Linear& objective, double gap, const Stop& stop) const {
  if (stop.due()) return {};
  std::vector<double> costs(lower_.size());
  for (const auto& [variable, factor] : objective.terms) costs[variable] += factor;
  const CoinPackedMatrix matrix(false, length(lower_), length(row_upper_), length(factors_),
                                factors_.data(), variables_.data(), starts_.data(), nullptr);
  OsiClpSolverInterface solver;
  solver.loadProblem(matrix, lower_.data(), upper_.data(), costs.data(), row_lower_.data(),
                     row_upper_.data());
  solver.setInteger(binaries_.data(), length(binaries_));
  solve_relaxation(solver, stop);
  if (stop.due()) return {};
  if (!solver.isProvenOptimal()) throw std::runtime_error("CLP failed; use --method exact");
  MipResult result =
      binaries_.empty()
          ? MipResult{true,
                      {solver.getColSolution(), solver.getColSolution() + solver.getNumCols()},
                      solver.getObjValue()}
          : branch(solver, ranks_, gap, stop);
  result.bound += objective.constant;
  return result;
}

}  // namespace waystop::paper
