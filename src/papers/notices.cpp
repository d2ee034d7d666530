#include <array>

#include "diary/date_words.h"
#include "model/visits.h"
#include "papers/papers.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// What becomes of a visit that is not as usual, for those who would have come to it.
std::string outcome_of(const DatedVisit& visit) {
  if (visit.status == DatedVisit::kCancelled) return "No visit";
  return fmt::format("Instead on {}, {}", long_date(visit.date), hours_in_words(visit.slot));
}

Html coming_dates(const Dossier& dossier, int site) {
  constexpr int kMostOnAPage = 26;
  constexpr int kLinesForAnException = 2;
  std::vector<const DatedVisit*> visits = dossier.visits[site];
  std::ranges::stable_sort(visits, {}, &DatedVisit::usual_date);
  Html items;
  int lines = 0;
  Minutes shown = dossier.diary.first - kDay;
  for (const DatedVisit* visit : visits) {
    const bool is_usual = visit->status == DatedVisit::kRuns;
    if (is_usual && visit->usual_date == shown) continue;
    if (lines >= kMostOnAPage)
      return el("div", el("ul.dates", items), el("p.note", "Visits go on after these dates."));
    shown = visit->usual_date;
    lines += is_usual ? 1 : 1 + kLinesForAnException;
    items += is_usual ? el("li", long_date(shown))
                      : el("li", el("s", long_date(shown)),
                           el("small", visit->why + ". ", el("b", outcome_of(*visit) + ".")));
  }
  return lines == 0 ? el("p", "There is no visit from " + dossier.span() + ".")
                    : el("ul.dates", items);
}

std::string what_has_changed(const Dossier& dossier, int site) {
  const StopChange* const change = dossier.changes[site];
  const bool sound_alike = dossier.patterns[site] == dossier.patterns_today[site];
  if (change == nullptr || (sound_alike && change->kind == StopChange::Kind::kKept)) return "";
  if (change->kind == StopChange::Kind::kNew) return "This is a new stop.";
  const std::string_view what =
      change->is_rarer ? "We now come less often." : "Our visits have changed.";
  if (sound_alike) return fmt::format("{} Until now we came in other weeks.", what);
  return fmt::format("{} Until now we came {}.{}", what,
                     in_mid_sentence(dossier.patterns_today[site]),
                     dossier.habits[site].swaps_weeks ? " We now come in other weeks." : "");
}

Html notice_at(const Dossier& dossier, int site, const std::string& lead, const Html& content) {
  return el("article.notice", el("p.kicker", dossier.diary.service),
            el("h1", dossier.full_name(site)), if_any("p", dossier.diary.stops[site].address),
            el("p.lead", unbroken(lead)), content, dossier.contact());
}

Html stop_notice(const Dossier& dossier, int site) {
  const std::string change = what_has_changed(dossier, site);
  return notice_at(
      dossier, site, dossier.patterns[site],
      el("div",
         if_any("p.caution",
                change.empty() ? "" : "From " + long_date(dossier.diary.first) + ". " + change),
         el("h2", "Coming dates"), coming_dates(dossier, site)));
}

Html withdrawal_notice(const Dossier& dossier, const StopChange& change) {
  return notice_at(
      dossier, change.site, "From " + long_date(dossier.diary.first) + " we no longer stop here",
      change.nearest
          ? el("div", el("h2", "The nearest stop"), el("p", dossier.nearest_to(change) + "."))
          : Html());
}

/// Empty unless its visitors notice the van's absence.
Html cancellation_notice(const Dossier& dossier, int site) {
  Html items;
  Minutes last = 0;
  for (const DatedVisit* visit : dossier.visits[site]) {
    if (visit->why != kOffRoad || visit->status == DatedVisit::kRuns) continue;
    items +=
        el("li", el("s", long_date(visit->usual_date)), " ", el("b", outcome_of(*visit) + "."));
    last = std::max(last, visit->usual_date);
  }
  const auto& own = dossier.visits[site];
  const auto next = std::ranges::find_if(own, [&](const DatedVisit* visit) {
    return visit->date > last && visit->status == DatedVisit::kRuns;
  });
  const std::string back =
      next == own.end() ? ""
                        : fmt::format("We are back as usual on {}, {}.", long_date((*next)->date),
                                      hours_in_words((*next)->slot));
  return items.markup().empty()
             ? Html()
             : notice_at(dossier, site, "Our van is off the road, so some visits change",
                         el("div", el("ul", items), if_any("p", back)));
}

}  // namespace

std::string for_the_stops(const Dossier& dossier) {
  Html pages;
  for (const int site : dossier.in_order) {
    if (!dossier.patterns[site].empty())
      pages += stop_notice(dossier, site);
    else if (dossier.changes[site] != nullptr)
      pages += withdrawal_notice(dossier, *dossier.changes[site]);
  }
  return document(dossier.diary.service + ": notices for the stops", pages);
}

std::string temporary_timetable(const Dossier& dossier) {
  const Diary& diary = dossier.diary;
  std::array<int, 3> counts{};
  double lost = 0;
  std::multimap<Minutes, Row> by_time;
  for (const DatedVisit& visit : diary.visits) {
    if (visit.why != kOffRoad) continue;
    ++counts.at(visit.status);
    lost += visit.status == DatedVisit::kCancelled ? visit.expected : 0;
    const Slot& usual = diary.slots[visit.usual];
    by_time.emplace(
        visit.usual_date + usual.from,
        Row{el("span.time", short_date(visit.usual_date) + ", " + hours_in_words(usual)),
            dossier.full_name(usual.site),
            visit.status == DatedVisit::kRuns ? "As usual" : outcome_of(visit),
            el("span.time", visit.status == DatedVisit::kCancelled
                                ? ""
                                : van_name(diary.units[visit.slot.unit]))});
  }
  std::vector<Row> rows;
  for (auto& [time, row] : by_time) rows.push_back(std::move(row));
  std::string summary;
  for (const auto& [status, words] :
       {std::pair(DatedVisit::kRuns, "Made by another van, at the usual time"),
        {DatedVisit::kMoved, "Caught up on a later day"},
        {DatedVisit::kCancelled, "Cancelled"}})
    summary += counts.at(status) > 0
                   ? fmt::format("{}: {}. ", words, counted(counts.at(status), "visit"))
                   : "";
  if (std::llround(lost) > 0)
    summary += fmt::format("That loses about {}. ", counted(std::llround(lost), "visitor"));
  summary += "The standing timetable stays as it was.";
  Html absences;
  for (const std::string& line : dossier.absences()) absences += el("p.lead", line);
  Html pages =
      el("article", el("p.kicker", diary.service), el("h1", "Temporary timetable"), absences,
         el("p", summary), table({"Usual time", "Stop", "What happens", "Van"}, rows));
  for (const int site : dossier.in_order) pages += cancellation_notice(dossier, site);
  return document(diary.service + ": temporary timetable", pages);
}

}  // namespace waystop::papers
