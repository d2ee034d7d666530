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
    rows.push_back({capitalised(name), part(today, name), part(proposed, name)});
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
  if (const int breaks = view.current ? length(view.current->breaks.value()) : 0; breaks > 0)
    rows.push_back({"Today's timetable",
                    "is priced as it is, and breaks these rules " + counted(breaks, "time")});
  return el("section.technical", el("h2", "Annex C: technical"), table({"", ""}, rows));
}

}  // namespace

Html annexes(const Dossier& dossier) {
  const bool has_today = dossier.view.current.has_value();
  const Html list = all_who_lose(dossier);
  return el("article",
            el("h2", has_today ? "Annex A: every stop that changes" : "Annex A: every place"),
            list.markup().empty() ? el("p", "There is none.") : list, groups_table(dossier),
            el("h2", "Annex B: the money"), money_table(dossier), technical_annex(dossier));
}

}  // namespace waystop::papers
