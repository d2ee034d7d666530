#include "diary/date_words.h"
#include "diary/review_words.h"
#include "papers/papers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

Html outturn_table(const char* title, std::span<const Outturn> lines) {
  std::vector<Row> rows;
  for (const Outturn& line : lines) {
    rows.push_back({line.name, el(line.beyond_chance ? "b.time" : "span.time", verdict_on(line)),
                    grouped(line.visits), grouped(line.missed), grouped(line.empty),
                    grouped(line.expected), grouped(line.low) + " to " + grouped(line.high),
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
                        "The range allowed for the expectation itself being wrong. So a count can "
                        "lie within it, and still show beyond chance that it was."),
                     el("h2", "By stop"), outturn_table("Stop", review.stops)));
}

}  // namespace waystop::papers
