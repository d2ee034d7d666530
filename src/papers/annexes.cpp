#include <array>

#include "model/money_words.h"
#include "output/accounts.h"
#include "papers/papers.h"
#include "report/summary.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

Html money_table(const Dossier& dossier) {
  const PlanView& view = dossier.view;
  const Problem& problem = dossier.input.problem;
  const Money& money = dossier.input.money;
  const AccountLines proposed = money_by_part(problem, view.plan, view.evaluation);
  const AccountLines today =
      view.current ? money_by_part(problem, view.current->plan, view.current->evaluation)
                   : AccountLines();
  const auto part = [&](const AccountLines& lines, const std::string& name) {
    const auto line = std::ranges::find(lines, name, &AccountLines::value_type::first);
    return lines.empty()
               ? ""
               : cash(money, for_stated_time(money, line == lines.end() ? 0 : line->second));
  };
  AccountLines all = proposed;
  for (const auto& line : today) {
    if (std::ranges::count(all, line.first, &AccountLines::value_type::first) == 0)
      all.insert(all.end() - 1, line);
  }
  std::vector<Row> rows;
  for (const auto& [name, value] : all)
    rows.push_back({name.starts_with("units") ? "Vans and crews" : capitalised(name),
                    part(today, name), part(proposed, name)});
  return table({capitalised(std::string(stated_time(money))), "Today", "Proposed"}, rows, 1);
}

Html groups_table(const Dossier& dossier) {
  std::vector<Row> rows;
  for (const auto& [name, service, reached] :
       equity_of(dossier.input.problem, dossier.view.breakdown.places).groups)
    rows.push_back({name, percent_at_least(service.share()), percent_at_least(reached)});
  return table({"Group", "Share served", "With the service " + reach_in_words(dossier.input)}, rows,
               1);
}

Html technical_annex(const Dossier& dossier) {
  const PlanView& view = dossier.view;
  std::vector<Row> rows = {{"Model", describe_model(dossier.input.problem, view.evaluation.model)},
                           {"Objective, over one horizon", amount(view.evaluation.objective())}};
  if (view.lower_bound) {
    rows.push_back({"Proven lower bound", amount(*view.lower_bound)});
    rows.push_back({"That is", proof_in_words(dossier.input, view.evaluation, *view.lower_bound)});
  }
  for (const auto& [label, text] : facts_about(dossier.input)) rows.push_back({label, text});
  if (view.current)
    rows.push_back(
        {"Today's timetable", fmt::format("is priced as it is, with {} of these rules",
                                          counted(length(view.current->breaks.value()), "break"))});
  return el("section.technical", el("h2", "Annex C: technical"), table({"", ""}, rows));
}

}  // namespace

Html changes_table(const Dossier& dossier, int most) {
  std::vector<Row> rows;
  std::vector<StopChange> changes = dossier.view.current.value().stops;
  std::ranges::stable_sort(changes, {}, [](const StopChange& change) {
    return std::pair(
        change.kind == StopChange::Kind::kThinned ? StopChange::Kind::kMoved : change.kind,
        -change.visitors);
  });
  for (const StopChange& change : changes) {
    if (change.kind == StopChange::Kind::kKept || length(rows) >= most) break;
    const std::string nearest = dossier.nearest_to(change);
    const std::string& after = dossier.patterns[change.site];
    const std::string instead =
        after.empty() ? (nearest.empty() ? "No stop" : "The stop at " + nearest) : after;
    const bool sounds_alike = after == dossier.patterns_today[change.site];
    rows.push_back({dossier.full_name(change.site),
                    el("span.time", std::array{"Withdrawn", "Moved", "Less often", "New"}.at(
                                        static_cast<int>(change.kind))),
                    dossier.patterns_today[change.site],
                    sounds_alike ? "The same, in other weeks" : instead,
                    grouped(for_stated_time(dossier.input.money, change.visitors))});
  }
  return table({"Stop", "Change", "Today", "Instead",
                fmt::format("Visitors {}", stated_time(dossier.input.money))},
               rows, 4);
}

Html places_table(const Dossier& dossier, int most) {
  const Money& money = dossier.input.money;
  std::vector<Row> rows;
  for (const PlaceService& place : dossier.view.breakdown.places) {
    if (length(rows) >= most) break;
    rows.push_back({dossier.input.problem.customers[place.customer].label(),
                    percent_at_least(place.service.share()),
                    grouped(for_stated_time(money, place.service.unserved)),
                    place.nearest_stop ? dossier.distance(*place.nearest_stop) : "none"});
  }
  return table(
      {"Place", "Share served", fmt::format("Not served {}", stated_time(money)), "Nearest stop"},
      rows, 1);
}

Html annexes(const Dossier& dossier) {
  constexpr int kAll = std::numeric_limits<int>::max();
  const bool has_today = dossier.view.current.has_value();
  const Html list = has_today ? changes_table(dossier, kAll) : places_table(dossier, kAll);
  return el("article",
            el("h2", has_today ? "Annex A: every stop that changes" : "Annex A: every place"),
            list.markup().empty() ? el("p", "There is none.") : list, groups_table(dossier),
            el("h2", "Annex B: the money"), money_table(dossier), technical_annex(dossier));
}

}  // namespace waystop::papers
