#include <set>

#include "diary/date_words.h"
#include "papers/papers.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

std::vector<std::string> dates_at(const Dossier& dossier, int site) {
  std::vector<std::string> dates;
  for (const DatedVisit* visit : dossier.visits[site]) {
    const std::string date =
        visit->status == DatedVisit::kMoved
            ? fmt::format("{} ({})", short_date(visit->date), hours_in_words(visit->slot))
            : short_date(visit->date).substr(4);
    if (visit->status != DatedVisit::kCancelled && (dates.empty() || dates.back() != date))
      dates.push_back(date);
  }
  return dates;
}

Sheet by_village(const Dossier& dossier) {
  Sheet sheet{"by village", {"Village", "Stop", "Address", "When", "Dates"}};
  for (const int site : dossier.in_order) {
    const Diary::Stop& stop = dossier.diary.stops[site];
    if (dossier.patterns[site].empty()) continue;
    std::string name = dossier.name(site);
    if (name.starts_with(stop.village + ", ")) name.erase(0, stop.village.size() + 2);
    if (name.ends_with(", " + stop.village)) name.resize(name.size() - stop.village.size() - 2);
    const bool is_named_once = stop.village.empty() || stop.village == name;
    sheet.rows.push_back({(is_named_once ? name : stop.village) + dossier.whereabouts[site],
                          is_named_once ? "" : name, stop.address, dossier.patterns[site],
                          listed(dates_at(dossier, site))});
  }
  return sheet;
}

/// For the places that could have a stop, and have none.
Sheet nearest_stops(const Dossier& dossier) {
  const Problem& problem = dossier.input.problem;
  std::map<std::string, int> customers;
  for (int i = 0; i < problem.customer_count(); ++i) customers[problem.customers[i].id] = i;
  std::vector<int> served = dossier.in_order;
  std::erase_if(served, [&](int site) { return dossier.patterns[site].empty(); });
  Sheet sheet{"nearest stops", {"Place", "Nearest stop", "How far", "When"}};
  for (const int site : dossier.in_order) {
    const auto found = customers.find(problem.sites[site].id);
    if (served.empty() || found == customers.end() || !dossier.patterns[site].empty()) continue;
    const std::span<const double> distances = problem.distance[found->second];
    const int nearest = std::ranges::min(served, {}, [&](int other) { return distances[other]; });
    if (distances[nearest] < kInfinity)
      sheet.rows.push_back(
          {dossier.full_name(site) +
               (problem.sites[site].fixed_capacity > 0 ? " (has its own centre)" : ""),
           dossier.full_name(nearest), dossier.distance(distances[nearest]),
           dossier.patterns[nearest]});
  }
  return sheet;
}

std::string holidays_in_words(const Dossier& dossier) {
  std::set<Minutes> lost;
  for (const DatedVisit& visit : dossier.diary.visits) {
    if (dossier.particulars.holidays.contains(visit.usual_date)) lost.insert(visit.usual_date);
  }
  std::vector<std::string> days;
  for (const Minutes day : lost) {
    const std::string& name = dossier.particulars.holidays.at(day);
    days.push_back(short_date(day) + (name.empty() ? "" : " (" + name + ")"));
  }
  return days.empty() ? "" : "There are no visits on " + listed(days) + ".";
}

const std::string& text_in(const Sheet::Cell& cell) { return std::get<std::string>(cell); }

}  // namespace

std::string for_the_public(const Dossier& dossier) {
  std::vector<Row> stops;
  std::string village;
  for (const auto& row : by_village(dossier).rows) {
    const bool is_new = std::exchange(village, text_in(row[0])) != text_in(row[0]);
    stops.push_back({el(is_new ? "b" : "span", village),
                     if_any("span", text_in(row[1])) += if_any("small", text_in(row[2])),
                     el("span", text_in(row[3]), el("small", unbroken(text_in(row[4]))))});
  }
  std::vector<Row> others;
  for (const auto& row : nearest_stops(dossier).rows)
    others.push_back({el("b", text_in(row[0])), text_in(row[1]), el("span.time", text_in(row[2])),
                      text_in(row[3])});
  return document(
      dossier.diary.service + ": timetable",
      el("article", el("p.kicker", dossier.diary.service), el("h1", "Where and when we stop"),
         el("p.lead", dossier.span() + "."), if_any("p", holidays_in_words(dossier)),
         dossier.contact(), table({"Place", "Stop", "When"}, stops),
         if_any("h2", others.empty() ? "" : "If we do not stop where you live"),
         table({"Place", "Nearest stop", "How far", "When"}, others)));
}

std::vector<Sheet> sheets_for_the_public(const Dossier& dossier) {
  Sheet dates{"by date", {"Date", "Day", "Time", "Stop", "Note"}};
  for (const DatedVisit& visit : dossier.diary.visits) {
    const bool is_off = visit.status == DatedVisit::kCancelled;
    dates.rows.push_back({format_date(visit.date), std::string(full_weekday(weekday(visit.date))),
                          is_off ? "No visit" : hours_in_words(visit.slot),
                          dossier.full_name(visit.slot.site),
                          visit.status == DatedVisit::kRuns ? "" : note_on(visit)});
  }
  std::vector sheets = {by_village(dossier), dates, nearest_stops(dossier)};
  if (sheets.back().rows.empty()) sheets.pop_back();
  return sheets;
}

}  // namespace waystop::papers
