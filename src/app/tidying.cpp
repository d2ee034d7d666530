#include "app/tidying.h"

#include <cmath>
#include <deque>

#include "analysis/appraiser.h"
#include "app/breakdown.h"
#include "diary/day_rules.h"
#include "model/calendar.h"
#include "model/patterns.h"
#include "model/unit_types.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop::app {
namespace {

/// One site's visits, as they are and as they would better be.
struct Revision {
  std::vector<Visit> before;
  std::vector<Visit> after;

  /// It may rest on an earlier revision that was not kept.
  [[nodiscard]] bool applies_to(const Plan& plan) const {
    const auto all_are = [&](const std::vector<Visit>& visits, bool or_free) {
      return std::ranges::all_of(visits, [&](const Visit& visit) {
        return std::ranges::all_of(
            std::span(plan.units[visit.unit].stops).subspan(visit.start, visit.periods()),
            [&](int site) { return site == visit.site || (or_free && site == kNotServing); });
      });
    };
    return all_are(before, false) && all_are(after, true);
  }

  void apply(Plan& plan) const {
    const auto fill = [&](const Visit& visit, int site) {
      std::fill_n(plan.units[visit.unit].stops.begin() + visit.start, visit.periods(), site);
    };
    for (const Visit& visit : before) fill(visit, kNotServing);
    for (const Visit& visit : after) fill(visit, visit.site);
  }
};

class Tidier {
 public:
  Tidier(const Input& input, const Plan& today, int threads, const Stop& stop, Solution& solution)
      : input_(input),
        problem_(input.problem),
        today_(visits_by_site(today, problem_.site_count())),
        appraiser_(problem_, solution.evaluation.model, threads),
        threads_(threads),
        stop_(stop),
        solution_(solution) {}

  /// To `room` times the mean load.
  void shorten(double room) {
    const Plan& plan = solution_.plan;
    const Matrix<double> load =
        break_down_by_place(input_, plan, solution_.evaluation.model, threads_).score.load;
    std::vector<Revision> all;
    for (const std::vector<Visit>& visits : regular_visits(plan)) {
      const int site = visits[0].site;
      int needed = std::max(problem_.sites[site].min_stay.value_or(problem_.rules.min_stay),
                            today_[site].empty() ? 1 : today_[site][0].periods());
      for (const Visit& visit : visits) {
        const double visitors = sum(load[visit.unit].subspan(visit.start, visit.periods()));
        needed = std::max(
            needed, static_cast<int>(std::ceil(
                        room * visitors / capacity_of(problem_.fleet, plan.units[visit.unit]))));
      }
      if (needed >= visits[0].periods()) continue;
      for (Visit& visit : all.emplace_back(Revision{visits, visits}).after)
        visit.end = visit.start + needed;
    }
    std::ranges::stable_sort(all, {}, [](const Revision& one) {
      return one.after[0].periods() - one.before[0].periods();
    });
    keep_the_harmless(all);
  }

  /// A stop that goes back may make room for another, so it goes round until none does.
  void restore_times() {
    Plan plan = solution_.plan;
    std::vector<Revision> all;
    for (std::size_t known = SIZE_MAX; std::exchange(known, all.size()) != all.size();) {
      stop_.check();
      for (const std::vector<Visit>& visits : regular_visits(plan)) {
        if (std::optional<Revision> revision = nearer_to_today(plan, visits))
          all.emplace_back(std::move(*revision)).apply(plan);
      }
    }
    keep_the_harmless(all);
  }

 private:
  [[nodiscard]] std::vector<std::vector<Visit>> regular_visits(const Plan& plan) const {
    std::vector<std::vector<Visit>> all = visits_by_site(plan, problem_.site_count());
    std::erase_if(all, [&](const std::vector<Visit>& visits) {
      return visits.empty() || repeats_at(problem_, visits[0].site).empty() ||
             std::ranges::any_of(visits, [&](const Visit& visit) {
               return visit.periods() != visits[0].periods();
             });
    });
    return all;
  }

  /// Today's start, and if the stop has been cut short, today's length too. None if neither fits.
  [[nodiscard]] std::optional<Revision> nearer_to_today(const Plan& plan,
                                                        const std::vector<Visit>& visits) const {
    const int shift = shift_length(problem_);
    const Visit& first = visits[0];
    const std::vector<Visit>& today = today_[first.site];
    const auto usual = std::ranges::find(today, first.start / shift,
                                         [&](const Visit& visit) { return visit.start / shift; });
    if (usual == today.end()) return std::nullopt;
    const int later = usual->start - first.start;
    for (const int periods : {std::max(first.periods(), usual->periods()), first.periods()}) {
      if (later == 0 && periods == first.periods()) break;
      Revision revision{visits, visits};
      for (Visit& visit : revision.after)
        visit = {visit.unit, visit.site, visit.start + later, visit.start + later + periods};
      if (std::ranges::all_of(revision.after, [&](const Visit& visit) {
            return fits(plan, visit, (visit.start - later) / shift);
          }))
        return revision;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool fits(const Plan& plan, const Visit& visit, int shift) const {
    const Span day{shift * shift_length(problem_), (shift + 1) * shift_length(problem_)};
    std::vector<Visit> others = visits_in(plan.units[visit.unit].stops, day);
    std::erase_if(others, [&](const Visit& other) { return other.site == visit.site; });
    const auto next = std::ranges::lower_bound(others, visit.start, {}, &Visit::start);
    return visit.start >= day.first && visit.end <= day.end &&
           DayRules(problem_, appraiser_.instance(), plan.units[visit.unit])
               .fits(next == others.begin() ? nullptr : &*(next - 1), visit,
                     next == others.end() ? nullptr : &*next);
  }

  /// All at once if it can, and else each half in turn, the larger parts first.
  void keep_the_harmless(std::span<const Revision> all) {
    constexpr int kMostTries = 24;
    std::deque parts = {all};
    for (int tries = 0; tries < kMostTries && !parts.empty(); ++tries, parts.pop_front()) {
      const std::span<const Revision> part = parts.front();
      if (part.empty() || keep(part) || part.size() == 1) continue;
      parts.push_back(part.first(part.size() / 2));
      parts.push_back(part.subspan(part.size() / 2));
    }
  }

  bool keep(std::span<const Revision> revisions) {
    constexpr double kRounding = 1e-12;
    Plan plan = solution_.plan;
    for (const Revision& revision : revisions) {
      if (!revision.applies_to(plan)) return false;
      revision.apply(plan);
    }
    const auto sites = [](const Plan& one) { return visits_of(one).size(); };
    if (sites(plan) != sites(solution_.plan) ||
        !breaks_of(problem_, appraiser_.instance(), plan).empty())
      return false;
    Evaluation& known = solution_.evaluation;
    const Evaluation found = appraiser_.price(plan, stop_);
    if (found.objective() > known.objective() * (1 + kRounding) ||
        found.cost.money() > known.cost.money() * (1 + kRounding) ||
        found.service.served < known.service.served * (1 - kRounding))
      return false;
    std::tie(known.cost, known.service, known.price_on_moves, known.served_by_buildings) =
        std::tie(found.cost, found.service, found.price_on_moves, found.served_by_buildings);
    solution_.plan = std::move(plan);
    solution_.lower_bound = std::min(solution_.lower_bound, known.objective());
    return true;
  }

  const Input& input_;
  const Problem& problem_;
  std::vector<std::vector<Visit>> today_;  ///< By site.
  Appraiser appraiser_;
  int threads_;
  const Stop& stop_;
  Solution& solution_;
};

}  // namespace

bool can_be_tidied(const Input& input) {
  return has_hours(input.timetable) && is_regular(input.problem);
}

void tidy(const Input& input, const Plan& today, int threads, const Stop& stop,
          Solution& solution) {
  if (!can_be_tidied(input) || stop.due()) return;
  try {
    Tidier tidier(input, today, threads, stop, solution);
    for (const double room : {4.0, 2.0}) {
      tidier.shorten(room);
      tidier.restore_times();
    }
  } catch (const Stopped&) {
    return;
  }
}

}  // namespace waystop::app
