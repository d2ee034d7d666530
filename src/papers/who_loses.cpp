#include <fmt/ranges.h>

#include <array>

#include "model/money_words.h"
#include "papers/papers.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// Without those that stay exactly as they are. The withdrawn come first, and then the busiest.
std::vector<StopChange> changes_felt(const Dossier& dossier) {
  using enum StopChange::Kind;
  std::vector<StopChange> changes = dossier.view.current.value().stops;
  std::erase_if(changes, [&](const StopChange& change) {
    return change.kind == kKept &&
           dossier.patterns[change.site] == dossier.patterns_today[change.site];
  });
  std::ranges::stable_sort(changes, {}, [](const StopChange& change) {
    return std::tuple(change.kind != kDropped, change.kind == kNew, -change.visitors);
  });
  return changes;
}

std::string changes_in_words(const Dossier& dossier) {
  constexpr std::array kWords = {"withdrawn", "moved to another day or time",
                                 "made less often, perhaps at other hours", "new",
                                 "on the same days, with new hours"};
  const std::vector<StopChange> changes = changes_felt(dossier);
  std::vector<std::string> parts;
  for (int kind = 0; kind < length(kWords); ++kind) {
    const auto count =
        std::ranges::count(changes, static_cast<StopChange::Kind>(kind), &StopChange::kind);
    if (count > 0)
      parts.push_back(fmt::format("{} {}", grouped(static_cast<double>(count)), kWords.at(kind)));
  }
  if (changes.empty()) return "No stop changes.";
  return fmt::format(
      "Of {}, {} change: {}. Those that touch most people are below, and annex A has them all.",
      counted(length(dossier.view.current.value().stops), "stop"), grouped(length(changes)),
      fmt::join(parts, "; "));
}

std::vector<Row> change_rows(const Dossier& dossier) {
  std::vector<Row> rows;
  for (const StopChange& change : changes_felt(dossier)) {
    const std::string nearest = dossier.nearest_to(change);
    const std::string& after = dossier.patterns[change.site];
    const std::string instead =
        after.empty() ? (nearest.empty() ? "No stop" : "The stop at " + nearest) : after;
    rows.push_back(
        {dossier.full_name(change.site),
         el("span.time", std::array{"Withdrawn", "Moved", "Less often", "New", "New hours"}.at(
                             static_cast<int>(change.kind))),
         dossier.patterns_today[change.site],
         after == dossier.patterns_today[change.site] ? "The same, in other weeks" : instead,
         grouped(for_stated_time(dossier.input.money, change.visitors))});
  }
  return rows;
}

/// Whose people a full van serves is only the model's choice, so this keeps to what is sure: how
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
                    place.visits > 0 ? "yes" : "no"});
  }
  return rows;
}

Html table_of(const Dossier& dossier, std::size_t most) {
  const std::string time(stated_time(dossier.input.money));
  std::vector<Row> rows = dossier.view.current ? change_rows(dossier) : place_rows(dossier);
  rows.resize(std::min(most, rows.size()));
  if (dossier.view.current)
    return table({"Stop", "Change", "Today", "Instead", "Visitors " + time}, rows, 4);
  return table({"Place", "Would come " + time, "Weight for need", "Nearest stop or building",
                capitalised(reach_in_words(dossier.input))},
               rows, 1);
}

}  // namespace

Html who_loses(const Dossier& dossier) {
  constexpr int kMostRows = 8;
  if (dossier.view.current)
    return el("div", el("h2", "Who loses, and what they get instead"),
              el("p", changes_in_words(dossier)), table_of(dossier, kMostRows));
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
  const std::string text = fmt::format(
      "{}. Of those in reach, {} {} find it full, too far or too seldom. These places are farthest "
      "from the service, and annex A has them all.",
      far, yearly(service.unserved - beyond), stated_time(dossier.input.money));
  return el("div", el("h2", "Who is left out"), el("p", text), table_of(dossier, kMostRows));
}

Html all_who_lose(const Dossier& dossier) { return table_of(dossier, SIZE_MAX); }

}  // namespace waystop::papers
