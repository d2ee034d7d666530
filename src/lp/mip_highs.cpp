#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "lp/highs_library.h"
#include "lp/mip_engines.h"

namespace waystop {
namespace {

/// The constants of highs_c_api.h.
namespace highs {
constexpr int kError = -1;
constexpr int kByColumn = 1;
constexpr int kMinimise = 1;
constexpr int kFeasibleSolution = 2;
constexpr int kNotRun = 0;
constexpr int kSolveError = 4;
constexpr int kOptimal = 7;
constexpr int kInfeasible = 8;
constexpr int kObjectiveBound = 11;
constexpr int kTimeLimit = 13;
constexpr int kInterrupted = 17;
constexpr int kSimplexInterrupt = 1;
constexpr int kMipInterrupt = 6;
}  // namespace highs

class HighsSolver {
 public:
  HighsSolver() {
    must("Highs_setBoolOptionValue", "output_flag", 0);
    must("Highs_setIntOptionValue", "threads", 1);
    // A first solution is never hard to find, and this search for one is most of a small solve.
    must("Highs_setBoolOptionValue", "mip_heuristic_run_feasibility_jump", 0);
  }

  void set(const char* option, double value) { must("Highs_setDoubleOptionValue", option, value); }

  void load(const PackedMip& mip) {
    const auto& [starts, rows, values, costs, lower, upper] = mip.columns;
    std::vector<int> whole;
    for (const int rank : mip.ranks) whole.push_back(rank > 0 ? 1 : 0);
    must("Highs_passMip", length(costs), length(mip.rows.upper), length(values), highs::kByColumn,
         highs::kMinimise, mip.constant, costs.data(), lower.data(), upper.data(),
         mip.rows.lower.data(), mip.rows.upper.data(), starts.data(), rows.data(), values.data(),
         whole.data());
  }

  /// Returns the model's status.
  int run(const Stop& stop) {
    // `interrupt` is the first member of HighsCallbackDataIn, which HiGHS promises to keep there.
    const auto check = +[](int, const char*, const void*, int* interrupt, const void* until) {
      *interrupt = static_cast<const Stop*>(until)->due() ? 1 : 0;
    };
    must("Highs_setCallback", check, static_cast<const void*>(&stop));
    must("Highs_startCallback", highs::kSimplexInterrupt);
    must("Highs_startCallback", highs::kMipInterrupt);
    set("time_limit", stop.seconds_left());
    int status = attempt();
    if (status == highs::kNotRun) {  // Another user of HiGHS has fixed its number of threads.
      must("Highs_setIntOptionValue", "threads", 0);
      status = attempt();
    }
    if (status == highs::kSolveError) {  // Undoing presolve left a row just outside the tolerance.
      must("Highs_clearSolver");
      must("Highs_setStringOptionValue", "presolve", "off");
      status = attempt();
    }
    return status;
  }

  /// Empty if it has none.
  std::vector<double> solution(int columns) {
    int status = 0;
    call_highs("Highs_getIntInfoValue", highs_.get(), "primal_solution_status", &status);
    if (status != highs::kFeasibleSolution) return {};
    std::vector<double> values(columns);
    double* const unwanted = nullptr;
    must("Highs_getSolution", values.data(), unwanted, unwanted, unwanted);
    return values;
  }

  /// Minus infinity if it was stopped before it had one.
  double bound(const char* name) {
    double value = 0;
    const int status = call_highs("Highs_getDoubleInfoValue", highs_.get(), name, &value);
    return status == 0 ? value : -kInfinity;
  }

 private:
  int attempt() {
    call_highs("Highs_run", highs_.get());
    return call_highs("Highs_getModelStatus", highs_.get());
  }

  template <typename... Arguments>
  void must(const char* name, Arguments... arguments) {
    if (call_highs(name, highs_.get(), arguments...) == highs::kError)
      throw std::runtime_error(fmt::format("{} failed; use --engine cbc", name));
  }

  std::shared_ptr<void> highs_{call_highs<void*>("Highs_create"),
                               [](void* made) { call_highs<void>("Highs_destroy", made); }};
};

}  // namespace

MipResult minimise_on_highs(const PackedMip& mip, const MipSettings& settings, const Stop& stop) {
  const bool linear = std::ranges::count(mip.ranks, 0) == length(mip.ranks);
  HighsSolver solver;
  solver.set("mip_rel_gap", settings.gap);
  solver.set("mip_abs_gap", 0);
  solver.set("mip_feasibility_tolerance", 1e-7);
  if (!linear) solver.set("objective_bound", settings.cutoff);
  solver.load(mip);
  const int status = solver.run(stop);
  if (settings.cutoff < kInfinity &&
      (status == highs::kInfeasible || status == highs::kObjectiveBound)) {
    return {.finished = true, .bound = settings.cutoff};
  }
  if (status != highs::kOptimal && status != highs::kTimeLimit && status != highs::kInterrupted)
    throw std::runtime_error(fmt::format("HiGHS ended with status {}; use --engine cbc", status));
  MipResult result{status == highs::kOptimal, solver.solution(length(mip.ranks))};
  if (result.finished && result.values.empty())
    throw std::runtime_error("HiGHS ended with no solution; use --engine cbc");
  if (!linear) result.bound = solver.bound("mip_dual_bound");
  if (linear && result.finished) result.bound = solver.bound("objective_function_value");
  return result;
}

std::string highs_version() { return call_highs<const char*>("Highs_version"); }

}  // namespace waystop
