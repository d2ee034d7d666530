#include "diary/review_words.h"

#include <cmath>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// "40% fewer".
std::string difference(double actual, double expected) {
  if (expected <= 0) return actual > 0 ? "more" : "as many";
  const double percent = std::round(100 * (actual / expected - 1));
  return percent == 0
             ? "as many"
             : fmt::format("{:.0f}% {}", std::abs(percent), percent < 0 ? "fewer" : "more");
}

/// With the visitors that it is about.
using Proposal = std::pair<double, std::string>;

double ratio_of(const Outturn& total) {
  return total.expected_if_made > 0 ? total.actual / total.expected_if_made : 1;
}

/// A stop that only follows the service as a whole needs no change of its own.
std::optional<Proposal> proposal_for(const Outturn& stop, const Outturn& total) {
  const double overall = ratio_of(total);
  const int made = stop.visits - stop.missed;
  const double usual = overall * stop.expected_if_made;
  const std::string figures = fmt::format("{} came, against {} expected", grouped(stop.actual),
                                          grouped(stop.expected_if_made));
  if (stop.missed > 1 && 3 * stop.missed >= stop.visits)
    return Proposal{
        overall * (stop.expected - stop.expected_if_made),
        fmt::format(
            "{}: find out why {} of its {} visits were missed, and allow more time or another day.",
            stop.name, stop.missed, stop.visits)};
  if (!stands_out(stop, total) || made == 0) return std::nullopt;
  if (stop.actual > usual)
    return Proposal{stop.actual - usual,
                    fmt::format("{}: stay longer, or come more often. {}.", stop.name, figures)};
  const std::string_view advice = 2 * stop.empty >= made ? "try another spot or time, or drop it"
                                                         : "stay for less time, or come less often";
  return Proposal{usual - stop.actual, fmt::format("{}: {}. {}.", stop.name, advice, figures)};
}

}  // namespace

std::string headline_of(const Outturn& total) {
  return fmt::format("{} came, against {} expected: {}.",
                     counted(std::llround(total.actual), "visitor"), grouped(total.expected),
                     difference(total.actual, total.expected));
}

std::string reasons_for(const Outturn& total) {
  const bool is_within = total.low <= total.actual && total.actual <= total.high;
  std::string text =
      fmt::format("That is {} the range that was promised, {} to {}. ",
                  is_within ? "within" : (total.actual < total.low ? "below" : "above"),
                  grouped(total.low), grouped(total.high));
  if (total.missed > 0)
    text += fmt::format("Of {}, {} missed, which accounts for {} of those expected. ",
                        counted(total.visits, "published visit"),
                        total.missed == 1 ? "1 was" : grouped(total.missed) + " were",
                        grouped(total.expected - total.expected_if_made));
  if (total.empty > 0) text += fmt::format("Nobody came to {}. ", counted(total.empty, "visit"));
  text += fmt::format("At the visits that were made, {} came {} expected, which {}.",
                      difference(total.actual, total.expected_if_made),
                      difference(total.actual, total.expected_if_made) == "as many" ? "as" : "than",
                      total.beyond_chance ? "is more than chance" : "could be chance");
  if (!is_within || !total.beyond_chance) return text;
  return text + " So the expectation was out, by no more than the range allowed for.";
}

bool stands_out(const Outturn& stop, const Outturn& total) {
  constexpr double kClearly = 1.4;
  const double usual = ratio_of(total) * stop.expected_if_made;
  return stop.beyond_chance &&
         (stop.actual > stop.expected_if_made ? stop.actual > kClearly * usual
                                              : kClearly * stop.actual <= usual);
}

std::string verdict_on(const Outturn& line) {
  if (line.visits == 0) return "Not in the timetable";
  if (line.missed == line.visits) return "Never visited";
  if (!line.beyond_chance) return "Could be chance";
  return line.actual < line.expected_if_made ? "Fewer, beyond chance" : "More, beyond chance";
}

std::vector<std::string> proposals_for(const Review& review) {
  constexpr int kMost = 5;
  const Outturn& total = review.total;
  std::vector<Proposal> all;
  for (const Outturn& stop : review.stops) {
    if (std::optional<Proposal> proposal = proposal_for(stop, total))
      all.push_back(std::move(*proposal));
  }
  std::ranges::stable_sort(all, std::greater(), &Proposal::first);
  std::vector<std::string> proposals;
  if (total.beyond_chance)
    proposals.push_back(fmt::format(
        "Plan on {} visitors than before{}.", difference(total.actual, total.expected_if_made),
        ratio_of(total) < 1 ? ", or make the service better known"
                            : ", and check that there is room for them"));
  for (int at = 0; at < length(all) && length(proposals) < kMost; ++at)
    proposals.push_back(all[at].second);
  if (proposals.empty())
    proposals.emplace_back("Keep the timetable as it is: nothing differs by more than chance.");
  return proposals;
}

}  // namespace waystop
