#include "papers/papers.h"

#include "output/workbook.h"

namespace waystop::papers {

void add_papers(FileMakers& files, const PlanView& view) {
  const auto add = [&](const char* name, std::string (*write)(const Dossier&)) {
    files[name] = [view, write] { return write(Dossier(view)); };
  };
  add("board.html", for_the_board);
  add("notices.html", for_the_stops);
  add("drivers.html", for_the_drivers);
  add("public.html", for_the_public);
  if (std::ranges::count(view.breakdown.dated.value().diary.visits, kOffRoad, &DatedVisit::why) > 0)
    add("temporary.html", temporary_timetable);
#ifndef WAYSTOP_NO_WORKBOOK
  add("public.xlsx",
      [](const Dossier& dossier) { return to_workbook(sheets_for_the_public(dossier)); });
#endif
}

}  // namespace waystop::papers
