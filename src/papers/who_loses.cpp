#include <array>

#include "model/money_words.h"
#include "papers/papers.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// Without those that stay exactly as they are. The withdrawn come first, then the busiest of
/// those that move or come less often, and those who lose least come last.
std::vector<StopChange> changes_felt(const Dossier& dossier) {
  using enum StopChange::Kind;
  std::vector<StopChange> changes = dossier.view.current.value().stops;
  std::erase_if(changes, [&](const StopChange& change) {
    return change.kind == kKept &&
           dossier.patterns[change.site] == dossier.patterns_today[change.site];
  });
  std::ranges::stable_sort(changes, {}, [](const StopChange& change) {
    return std::tuple(change.kind != kDropped, change.kind == kNew, change.kind == kKept,
                      -change.visitors);
  });
  return changes;
}

/// Of the stops that are withdrawn, moved or made less often.
std::string losses_in_words(const Dossier& dossier) {
  using enum StopChange::Kind;
  const std::vector<StopChange>& changes = dossier.view.current.value().stops;
  double all = 0;
  double put_out = 0;
  for (const StopChange& change : changes) {
    all += change.kind == kNew ? 0 : change.visitors;
    put_out += change.kind == kNew || change.kind == kKept ? 0 : change.visitors;
  }
  std::vector<std::string> parts;
  for (const auto& [kind, words] : {std::pair(kDropped, "withdrawn"),
                                    {kMoved, "moved to another day or time"},
                                    {kThinned, "made less often"}}) {
    if (const auto count = std::ranges::count(changes, kind, &StopChange::kind); count > 0)
      parts.push_back(fmt::format("{} {} {}", grouped(static_cast<double>(count)),
                                  count == 1 ? "is" : "are", words));
  }
  if (parts.empty()) return "No stop is withdrawn, moved or made less often.";
  return fmt::format(
      "Of today's {}, {}. Those have {:.0f}% of the visitors.",
      counted(length(changes) - std::ranges::count(changes, kNew, &StopChange::kind), "stop"),
      listed(parts), all > 0 ? 100 * put_out / all : 0);
}

std::string changes_in_words(const Dossier& dossier) {
  const std::vector<StopChange> changes = changes_felt(dossier);
  if (changes.empty()) return "No stop changes.";
  std::string text = losses_in_words(dossier);
  const int leeway = dossier.input.problem.rules.moves.value_or(MoveLimits()).tolerance;
  if (const auto count = std::ranges::count(changes, StopChange::Kind::kKept, &StopChange::kind))
    text += fmt::format(
        " At {} the days stay, and the hours change: the van comes {}, and may stay a shorter or "
        "longer time.",
        counted(count, "stop"),
        leeway > 0 ? "within " + lasting(dossier.input, leeway) + " of today's time"
                   : "at today's time");
  if (const auto count = std::ranges::count(changes, StopChange::Kind::kNew, &StopChange::kind))
    text += fmt::format(" It adds {}.", counted(count, "new stop"));
  return text + " The greatest losses are below, and annex A has every change.";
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
         with_hours_unbroken(dossier.patterns_today[change.site]),
         with_hours_unbroken(
             after == dossier.patterns_today[change.site] ? "The same, in other weeks" : instead),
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
