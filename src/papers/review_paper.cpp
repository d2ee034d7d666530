#include "diary/date_words.h"
#include "diary/review_words.h"
#include "papers/papers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// When the whole service is out, so is nearly every stop. Only those that differ are in bold.
Html verdict_cell(const Outturn& line, const Outturn* whole) {
  const auto is_short = [](const Outturn& one) { return one.actual < one.expected_if_made; };
  const bool follows = whole != nullptr && whole->beyond_chance && line.beyond_chance &&
                       !stands_out(line, *whole) && is_short(line) == is_short(*whole);
  if (follows) return el("span.time", is_short(line) ? "Fewer" : "More", ", like the rest");
  return el(line.beyond_chance ? "b.time" : "span.time", verdict_on(line));
}

Html outturn_table(const char* title, std::span<const Outturn> lines,
                   const Outturn* whole = nullptr) {
  std::vector<Row> rows;
  for (const Outturn& line : lines) {
    rows.push_back({line.name, verdict_cell(line, whole), grouped(line.visits),
                    grouped(line.missed), grouped(line.empty), grouped(line.expected),
                    grouped(line.low) + " to " + grouped(line.high),
                    el("b", grouped(line.actual))});
  }
  return table({title, "At the visits that were made", "Visits", "Missed", "Nobody came",
                "Expected", "Range", "Came"},
               rows, 2);
}

}  // namespace

std::string review_paper(const Review& review) {
  Html proposals;
  for (const std::string& proposal : review.proposals) proposals += el("li", proposal);
  Html warnings;
  for (const std::string& warning : review.warnings) warnings += el("p.caution", warning);
  const std::string span = long_date(parse_iso_date(review.first_day).value()) + " to " +
                           long_date(parse_iso_date(review.last_day).value());
  return document(review.service + ": review",
                  el("article", el("p.kicker", review.service + ": review of " + span),
                     el("h1", review.headline), el("p.lead", reasons_for(review.total)), warnings,
                     el("h2", "What to change"), el("ol", proposals), el("h2", "By month"),
                     outturn_table("Month", review.months),
                     el("p.note",
                        "The range allows both for chance and for a wrong expectation. So a count "
                        "can lie within it, and still be more than chance alone explains."),
                     el("h2", "By stop"), outturn_table("Stop", review.stops, &review.total)));
}

}  // namespace waystop::papers
