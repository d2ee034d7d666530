#include "app/dating.h"

#include "analysis/appraiser.h"
#include "analysis/unchecked.h"
#include "app/breakdown.h"
#include "diary/thinning.h"
#include "input/assemble/project.h"
#include "input/assemble/reviews.h"
#include "output/icalendar.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop::app {
namespace {

/// "Three vans" for "plans/Three vans.json", and for "Three vans/plan.json".
std::string option_name(const std::filesystem::path& source) {
  if (!is_among(source.extension().string(), ".json .csv .xlsx")) return source;
  return source.filename() == "plan.json" && source.has_parent_path()
             ? source.parent_path().filename()
             : source.stem();
}

}  // namespace

DateRange range_asked(const std::string& start, const std::string& until,
                      std::optional<Minutes> first_day, const std::filesystem::path& source) {
  constexpr int kMostYears = 5;
  DateRange range{parse_day(start, "the first day"), parse_day(until, "the last day"), first_day};
  if (range.last < range.first)
    refuse("the last day, {}, is before the first, {}; choose a later one", until, start);
  if (range.last - range.first > kDay * 366 * kMostYears)
    refuse("the last day, {}, is over {} years after the first; choose an earlier one", until,
           kMostYears);
  std::error_code ignored;
  const auto project =
      first_day || !std::filesystem::exists(source, ignored) ? std::nullopt : project_file(source);
  if (!project) return range;
  const std::vector published = publications_in(project->parent_path() / kPublishedFolder);
  if (!published.empty()) range.in_step_with = read_promise(published.back()).cycle.anchor;
  return range;
}

void add_dates(const Input& input, const PricedPlan& priced,
               const std::optional<PricedPlan>& current, std::span<const GivenPlan> beside,
               const DateRange& range, int threads, Breakdown& breakdown) {
  const Problem& problem = input.problem;
  const Model& model = priced.evaluation.model;
  const Instance rules = compile_rules(problem);
  // The score at hand may be of other demand than that planned for.
  const Score::Basis basis = breakdown.score.basis;
  const bool is_own = basis != Score::Basis::kGiven && basis != Score::Basis::kSimulated;
  const Matrix<double> load =
      is_own ? breakdown.score.load
             : break_down_by_place(input, priced.plan, model, threads).score.load;
  Dated dated{make_diary(
      input, rules, priced.plan,
      {priced.evaluation.service.served - priced.evaluation.served_by_buildings, load}, range)};
  const auto add_option = [&](const std::string& name, const Plan& plan) {
    if (plan == priced.plan) return;
    check_priceable(problem, plan);
    PricedPlan option = price_as_is(problem, plan, breaks_of(problem, rules, plan), model, threads);
    if (current) option.stops = unchecked::stop_changes(problem, current->plan, plan);
    dated.options.push_back({name, std::move(option)});
  };
  if (current) {
    dated.today =
        equity_of(problem, break_down_by_place(input, current->plan, model, threads).places);
    for (const auto& [name, plan] : thinner_timetables(input, current->plan))
      add_option(name, plan);
  }
  for (const GivenPlan& given : beside)
    in_file(given.source, [&] { add_option(option_name(given.source), given.plan); });
  breakdown.dated = std::move(dated);
}

}  // namespace waystop::app
