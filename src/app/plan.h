// The jobs that end in one plan: `plan` finds it, and `evaluate` is given it.
#pragma once

#include <mutex>
#include <variant>

#include "analysis/appraiser.h"
#include "app/method_request.h"
#include "app/model_request.h"
#include "report/result_files.h"

namespace waystop::app {

/// What is wanted beside a plan.
struct Extras {
  std::optional<GivenPlan> current;       ///< A plan in use, in place of the project's timetable.
  std::optional<std::string> start_date;  ///< Such as "2027-01-04", for calendars.
  std::optional<std::string> until;       ///< With it come the dates and the papers.
  std::vector<GivenPlan> beside;          ///< Other options for the board.
};

struct PlanRequest {
  ModelRequest model;
  double gap = SolveOptions().gap;
  MethodRequest method;
  std::optional<GivenPlan> start;
  std::optional<GivenPlan> debug_plan;
  std::string worker;  ///< To run alone. Empty for all.
  Extras extras;
  bool breakdown = true;  ///< In full, as the files need it. Otherwise the search has more time.
  /// Called as `SolveOptions::on_progress` is, with times on the job's clock. True stops the
  /// search.
  std::function<bool(const Progress&)> on_progress;
  std::function<void(const Plan&)> on_plan;  ///< As `SolveOptions::on_plan`.
};

struct PlanResult {
  Solution solution;
  Breakdown breakdown;
  std::optional<PricedPlan> current;
  std::optional<Minutes> first_day;
};

PlanResult plan(const Project& project, const PlanRequest& request, const Control& control);

struct OwnSamples {};

struct EvaluateRequest {
  GivenPlan plan;
  ModelRequest model;
  std::variant<OwnSamples, History, Simulation> score_on;
  Extras extras;
  bool as_is = false;  ///< Lists the rules that the plan breaks, in place of refusing it.
};

struct EvaluateResult {
  PricedPlan priced;
  Breakdown breakdown;
  std::optional<PricedPlan> current;
  std::optional<Minutes> first_day;
};

/// The exact prices are found whatever the time limit, which cuts only the scoring short.
EvaluateResult evaluate(const Project& project, const EvaluateRequest& request,
                        const Control& control);

/// Gives only the exact price that `evaluate` does, for one plan after another. It compiles the
/// project again only for another model. Any thread may call it.
class Pricer {
 public:
  /// `project` must outlive this.
  explicit Pricer(const Project& project) : project_(project) {}

  /// Throws InputError at a broken rule.
  Evaluation price(const GivenPlan& plan);
  /// The same, whatever rules it breaks.
  Evaluation price_in_use(const GivenPlan& plan);

 private:
  Appraiser& appraiser_for(const GivenPlan& plan);

  const Project& project_;
  std::mutex mutex_;
  Model model_;
  std::optional<Appraiser> appraiser_;
};

}  // namespace waystop::app
