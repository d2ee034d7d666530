#include <fmt/ranges.h>

#include <array>

#include "model/money_words.h"
#include "papers/papers.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// As the public feels it, and the gravest first.
enum class Loss : std::uint8_t { kWithdrawn, kMoved, kLessOften, kShorter, kNewHours, kNewStop };

struct FeltChange {
  Loss loss;
  StopChange change;
};

/// Without those that stay exactly as they are. The withdrawn come first, then the busiest of
/// those that lose much, and then the rest.
std::vector<FeltChange> changes_felt(const Dossier& dossier) {
  using enum Loss;
  constexpr std::array kLosses = {kWithdrawn, kMoved, kLessOften, kNewStop, kNewHours};
  std::vector<FeltChange> felt;
  for (const StopChange& change : dossier.view.current.value().stops) {
    const int site = change.site;
    Loss loss = kLosses.at(static_cast<int>(change.kind));
    if (loss == kNewHours && dossier.patterns[site] == dossier.patterns_today[site]) continue;
    if (loss == kNewHours && dossier.habits[site].is_much_shorter()) loss = kShorter;
    felt.push_back({loss, change});
  }
  std::ranges::stable_sort(felt, {}, [](const FeltChange& one) {
    return std::pair(one.loss == kLessOften || one.loss == kShorter ? kMoved : one.loss,
                     -one.change.visitors);
  });
  return felt;
}

/// Nothing if no column names the villages.
std::string villages_in_words(const Dossier& dossier) {
  std::map<std::string, std::pair<bool, bool>> served;  // Today, and in the plan.
  for (const int site : dossier.in_order) {
    if (dossier.diary.stops[site].village.empty()) continue;
    auto& [today, later] = served[dossier.diary.stops[site].village + dossier.whereabouts[site]];
    today |= !dossier.patterns_today[site].empty();
    later |= !dossier.patterns[site].empty();
  }
  std::vector<std::string> lost;
  for (const auto& [village, when] : served) {
    if (when.first && !when.second) lost.push_back(village);
  }
  if (served.empty()) return "";
  return lost.empty() ? "Every village keeps a stop. "
                      : fmt::format("No stop is left in {}. ", first_few(lost));
}

/// Each stop is counted under one loss, which hides its others.
std::string other_losses(const Dossier& dossier, std::span<const FeltChange> felt) {
  std::vector<std::string> parts;
  const auto add = [&](std::string_view what, const auto& has_it) {
    if (const auto count = std::ranges::count_if(felt, has_it))
      parts.push_back(fmt::format("{} {} {}", count, count == 1 ? "is" : "are", what));
  };
  add("made less often", [](const FeltChange& one) { return one.change.is_rarer; });
  add("cut by at least half or by half an hour",
      [&](const FeltChange& one) { return dossier.habits[one.change.site].is_much_shorter(); });
  add("not counted as moved but wholly outside today's hours", [&](const FeltChange& one) {
    return one.loss != Loss::kMoved && dossier.habits[one.change.site].misses_old_hours;
  });
  return parts.empty() ? "" : fmt::format("In all, {}. ", fmt::join(parts, "; "));
}

std::string changes_in_words(const Dossier& dossier) {
  const std::vector<FeltChange> felt = changes_felt(dossier);
  if (felt.empty()) return "No stop changes.";
  const int leeway = dossier.input.problem.rules.moves.value_or(MoveLimits()).tolerance;
  const std::array<std::string, 6> words = {
      "withdrawn",
      "moved to another day or time",
      "kept but made less often",
      "kept but much shorter",
      "with other hours on the same days, starting " +
          (leeway > 0 ? "within " + lasting(dossier.input, leeway) + " of" : "at") +
          " today's time",
      "new"};
  std::vector<std::string> parts;
  for (int loss = 0; loss < length(words); ++loss) {
    if (const auto count = std::ranges::count(felt, static_cast<Loss>(loss), &FeltChange::loss))
      parts.push_back(fmt::format("{} {}", grouped(static_cast<double>(count)), words.at(loss)));
  }
  return fmt::format(
      "{}Of {}, {} changed: {}. {}The busiest that lose much are below, and annex A has all.",
      villages_in_words(dossier), counted(length(dossier.view.current.value().stops), "stop"),
      grouped(length(felt)) + (felt.size() == 1 ? " is" : " are"), fmt::join(parts, "; "),
      other_losses(dossier, felt));
}

std::vector<Row> change_rows(const Dossier& dossier) {
  constexpr std::array kLabels = {"Withdrawn", "Moved",     "Less often",
                                  "Shorter",   "New hours", "New"};
  std::vector<Row> rows;
  for (const auto& [loss, change] : changes_felt(dossier)) {
    const std::string nearest = dossier.nearest_to(change);
    const std::string& before = dossier.patterns_today[change.site];
    const std::string& after = dossier.patterns[change.site];
    std::string instead = after == before ? "The same, in other weeks" : after;
    if (after.empty()) instead = nearest.empty() ? "No stop" : "The stop at " + nearest;
    if (after != before && dossier.habits[change.site].swaps_weeks) instead += ", in other weeks";
    rows.push_back(
        {dossier.full_name(change.site),
         el("span", el("span.time", kLabels.at(static_cast<int>(loss))),
            if_any("small", loss == Loss::kMoved && change.is_rarer ? "less often" : ""),
            if_any("small", loss != Loss::kShorter && dossier.habits[change.site].is_much_shorter()
                                ? "shorter"
                                : "")),
         unbroken(before), unbroken(instead),
         grouped(for_stated_time(dossier.input.money, change.visitors))});
  }
  return rows;
}

/// Whose people a full van serves is only the model's choice, so the order is by what is sure: how
/// far they are from one.
std::vector<Row> place_rows(const Dossier& dossier) {
  const std::vector<Customer>& customers = dossier.input.problem.customers;
  const bool has_need =
      std::ranges::any_of(customers, [](const Customer& place) { return place.priority != 1; });
  std::vector<PlaceService> places = dossier.view.breakdown.places;
  std::ranges::stable_sort(places, {}, [](const PlaceService& place) {
    return std::pair(place.visits > 0, -place.nearest_stop.value_or(kInfinity));
  });
  std::vector<Row> rows;
  for (const PlaceService& place : places) {
    const Customer& own = customers[place.customer];
    rows.push_back({own.label(),
                    grouped(for_stated_time(dossier.input.money,
                                            place.service.served + place.service.unserved)),
                    has_need ? grouped(own.priority, 1) : "",
                    place.nearest_stop ? dossier.distance(*place.nearest_stop) : "none",
                    place.visits > 0 ? "yes" : "no", percent_at_least(place.service.share())});
  }
  return rows;
}

/// Nothing unless places differ in need, and some people are not served.
std::string need_in_words(const Dossier& dossier) {
  const std::vector<Customer>& customers = dossier.input.problem.customers;
  std::vector<double> needs;
  for (const Customer& place : customers) needs.push_back(place.priority);
  const double middle = median(needs);
  std::array<Service, 2> halves;  // The less needy, and the more.
  for (const PlaceService& place : dossier.view.breakdown.places) {
    Service& half = halves.at(customers[place.customer].priority > middle ? 1 : 0);
    half.served += place.service.served;
    half.unserved += place.service.unserved;
  }
  if (halves[1].served <= 0 || dossier.view.evaluation.service.share() >= 1 - 1e-9) return "";
  return fmt::format(
      "A full stop draws on every place in reach, so who is turned away depends on who is let in "
      "first. If those in most need are, places of more than middling need are {} served, and the "
      "others {}.",
      percent_at_least(halves[1].share()), percent_at_least(halves[0].share()));
}

Html table_of(const Dossier& dossier, std::size_t most) {
  const std::string time(stated_time(dossier.input.money));
  std::vector<Row> rows = dossier.view.current ? change_rows(dossier) : place_rows(dossier);
  rows.resize(std::min(most, rows.size()));
  if (dossier.view.current)
    return table({"Stop", "Change", "Today", "Instead", "Its visitors " + time}, rows, 4);
  return table(
      {"Place", "Would come " + time, "Weight given to its need", "Nearest stop or building",
       capitalised(reach_in_words(dossier.input)), "Served, if need and nearness come first"},
      rows, 1);
}

}  // namespace

Html who_loses(const Dossier& dossier) {
  // The options share its page.
  const int most_rows = std::clamp(8 - length(dossier.view.breakdown.dated.value().options), 2, 6);
  if (dossier.view.current)
    return el("div", el("h2", "Who loses, and what they get instead"),
              el("p", changes_in_words(dossier)), table_of(dossier, most_rows));
  const auto [name, service, reached] =
      equity_of(dossier.input.problem, dossier.view.breakdown.places).everyone;
  const double beyond = (1 - reached) * (service.served + service.unserved);
  const auto yearly = [&](double count) {
    return grouped(for_stated_time(dossier.input.money, std::max(0.0, count)));
  };
  const std::string reach = reach_in_words(dossier.input);
  const std::string far =
      yearly(beyond) == "0" ? fmt::format("Everyone has the service {}", reach)
                            : fmt::format("Of those who would come, {} {} have nothing {}",
                                          yearly(beyond), stated_time(dossier.input.money), reach);
  const std::string near = yearly(service.unserved - beyond);
  const std::string text =
      fmt::format("{}. Of those in reach, {}.", far,
                  near == "0" ? "all are served"
                              : fmt::format("{} {} find it full, too far or too seldom", near,
                                            stated_time(dossier.input.money)));
  return el("div", el("h2", "Who is left out"), el("p", text), if_any("p", need_in_words(dossier)),
            el("p", "These places are farthest from a stop. Annex A has all."),
            table_of(dossier, most_rows));
}

Html all_who_lose(const Dossier& dossier) { return table_of(dossier, SIZE_MAX); }

}  // namespace waystop::papers
