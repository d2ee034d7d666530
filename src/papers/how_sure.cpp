#include "diary/expectation.h"
#include "model/calendar.h"
#include "model/money_words.h"
#include "model/unit_types.h"
#include "papers/papers.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

std::string search_in_words(const PlanView& view) {
  constexpr double kWideGap = 0.25;
  const double objective = view.evaluation.objective();
  if (!view.lower_bound) return "How near this plan is to the best possible was not measured.";
  if (objective - *view.lower_bound > kWideGap * objective)
    return "This is the best plan that the search found. It is not proven that none is better.";
  if (!has_weights(view.input.problem) || view.input.problem.standard)
    return proof_in_words(view.input, view.evaluation, *view.lower_bound);
  if (objective <= *view.lower_bound * (1 + 1e-9))
    return "By the aims and rules that were set, it is proven that no plan is better.";
  return fmt::format(
      "By the aims and rules that were set, it is proven that no plan is more than {} better.",
      percent_at_most(1 - *view.lower_bound / objective));
}

/// The most days between two visits to a site that has lost one to a holiday in between.
Minutes longest_wait_over_holidays(std::span<const DatedVisit* const> visits) {
  Minutes longest = 0;
  std::optional<Minutes> last;
  bool has_lost = false;
  for (const DatedVisit* visit : visits) {
    if (visit->status == DatedVisit::kCancelled) {
      has_lost |= visit->why != kOffRoad;
      continue;
    }
    if (last && has_lost) longest = std::max(longest, (visit->date - *last) / kDay);
    last = visit->date;
    has_lost = false;
  }
  return longest;
}

std::string holidays_lost(const Dossier& dossier) {
  const auto lost = std::ranges::count_if(dossier.diary.visits, [](const DatedVisit& visit) {
    return visit.status == DatedVisit::kCancelled && visit.why != kOffRoad;
  });
  if (lost == 0) return "";
  std::map<Minutes, std::vector<int>> by_wait;
  for (const int site : dossier.in_order)
    by_wait[longest_wait_over_holidays(dossier.visits[site])].push_back(site);
  const auto& [days, sites] = *by_wait.rbegin();
  std::string text =
      fmt::format("Holidays cancel {} of the vans' visits{}.", grouped(static_cast<double>(lost)),
                  dossier.particulars.makes_up_holidays ? ", which cannot be made up in time" : "");
  if (days == 0) return text;
  return fmt::format("{} Within these dates, the longest wait that they cause is {}, at {}{}.",
                     text, days % 7 == 0 ? counted(days / 7, "week") : counted(days, "day"),
                     dossier.full_name(sites[0]),
                     sites.size() > 1 ? " and " + counted(length(sites) - 1, "other stop") : "");
}

/// A stop made less often loses few only because of this, so the board is told.
std::string habits_in_words(const Input& input, bool has_today) {
  const int window = input.problem.demand.window;
  return fmt::format(
      "People are taken to {}use any stop {} that has room{}. If they do not, fewer are served.",
      has_today ? "follow a stop that moves, to " : "", reach_in_words(input),
      window > 1 ? ", and to wait up to " + lasting(input, window) + " for a van" : "");
}

/// Shorter stops lose few only because of this, and what buildings serve is a guess.
std::string capacity_in_words(const Dossier& dossier) {
  const Input& input = dossier.input;
  const Minutes period = input.timetable.period;
  const bool is_hourly = period > 0 && period < kHour;
  const auto rate = [&](double capacity) {
    const double most =
        capacity * (is_hourly ? static_cast<double>(kHour) / static_cast<double>(period) : 1);
    return people(most >= 10 ? std::round(most) : most);
  };
  const double built =
      std::ranges::max(input.problem.sites, {}, &Site::fixed_capacity).fixed_capacity;
  return fmt::format(
      "A van is taken to serve up to {} people in {}{}{}. If that is too high, fewer are served.",
      rate(largest_capacity(input.problem.fleet)), is_hourly ? "an hour" : lasting(input, 1),
      dossier.particulars.seen.empty() ? "" : " (more is expected only where the log showed more)",
      built > 0 ? ", and a building " + rate(built) : "");
}

std::string want_of_breaks(const Dossier& dossier) {
  const Calendar& clock = dossier.diary.clock;
  const bool closes_by_day =
      std::ranges::adjacent_find(clock.spans, [](const auto& one, const auto& next) {
        return one.end < next.start && one.start / kDay == next.start / kDay;
      }) != clock.spans.end();
  if (!has_hours(clock) || closes_by_day || !dossier.input.problem.rules.driver_break.empty())
    return "";
  std::map<std::pair<int, int>, Minutes> began;
  const bool is_long = std::ranges::any_of(dossier.diary.slots, [&](const Slot& slot) {
    return slot.to - began.try_emplace({slot.unit, slot.day}, slot.from).first->second >= kLongDay;
  });
  return is_long ? "No break is planned for the drivers, though some days last six hours or more."
                 : "";
}

std::string absences_in_words(const Dossier& dossier) {
  std::string text;
  for (const std::string& line : dossier.absences()) text += line + " ";
  return text.empty() ? "" : text + "The temporary timetable has what changes.";
}

std::string money_in_words(const Dossier& dossier) {
  return fmt::format(
      "The money follows from the costs that were given{}. Yearly figures take nothing off for "
      "holidays.",
      dossier.particulars.drives_are_estimates ? ", and drives are estimated from straight lines"
                                               : "");
}

std::string room_to_save(const PlanView& view) {
  constexpr double kWellWithin = 0.9;
  const Problem& problem = view.input.problem;
  if (problem.goal != Goal::kService || problem.standard) return "";
  if (view.evaluation.service.share() >= 1 - 1e-9)
    return "By these figures all are served, so a lower budget may serve nearly as many.";
  const bool is_loose =
      view.evaluation.cost.money() < kWellWithin * problem.rules.budget.value_or(kInfinity);
  return is_loose && problem.costs.per_km > 0
             ? "The budget did not hold this plan back, so it may drive far for a small gain. A "
               "lower one would curb that."
             : "";
}

}  // namespace

Html how_sure(const Dossier& dossier) {
  const Input& input = dossier.input;
  const auto [mean, low, high] = expectation_of(dossier.diary).range();
  const Minutes weeks = input.timetable.monthly ? 0 : input.timetable.length / kWeek;
  const Service& service = dossier.view.evaluation.service;
  const std::string basis =
      input.problem.demand.samples.empty()
          ? fmt::format(
                "That rests on an estimate that {} would come {}{}.",
                grouped(for_stated_time(input.money, service.served + service.unserved)),
                stated_time(input.money),
                dossier.particulars.last_review.empty() ? "" : ", as the last review corrected it")
          : fmt::format("That rests on a log of {}.",
                        counted(input.problem.sample_count() * (weeks > 0 ? weeks : 1),
                                weeks > 0 ? "week" : input.timetable.horizon));
  // Only the vans' room holds the range so near a mean of any size.
  const bool is_full = mean >= 10 && high < mean + 1;
  const std::string visitors = fmt::format(
      "From {}, the vans should see about {} visitors, and nine times in ten between {} and {}{}. "
      "{}",
      dossier.span(), grouped(mean), grouped(low), grouped(high),
      is_full ? ", which is all that they can take" : "", basis);
  return el("ul", el("li", visitors),
            el("li", habits_in_words(input, dossier.view.current.has_value())),
            el("li", capacity_in_words(dossier)), if_any("li", want_of_breaks(dossier)),
            if_any("li", absences_in_words(dossier)), if_any("li", holidays_lost(dossier)),
            el("li", money_in_words(dossier)), el("li", search_in_words(dossier.view)),
            if_any("li", room_to_save(dossier.view)),
            if_any("li", dossier.view.current ? "Today's figures come from the same costs and the "
                                                "same demand, and not from the accounts."
                                              : ""));
}

}  // namespace waystop::papers
