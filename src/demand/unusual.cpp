#include "demand/unusual.h"

#include <cmath>
#include <map>

#include "demand/timeline.h"
#include "model/trend.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr int kLeastHorizons = 5;
/// A horizon must be off by this many typical differences, and by this share.
constexpr double kFarOff = 6;
constexpr double kLeastShareOff = 0.3;

/// The middle of the four nearest others: a trend hardly moves it, and one stray not at all.
double usual_near(const std::vector<double>& totals, int at) {
  const int first = std::clamp(at - 2, 0, length(totals) - kLeastHorizons);
  std::vector near(totals.begin() + first, totals.begin() + first + kLeastHorizons);
  near.erase(near.begin() + (at - first));
  std::ranges::sort(near);
  return (near[1] + near[2]) / 2;
}

/// Whether it only carries on a steady rise or fall.
bool is_in_line(const std::vector<double>& totals, int at) {
  const auto first = totals.begin() + std::clamp(at - 2, 0, length(totals) - kLeastHorizons);
  const std::span near(first, kLeastHorizons);
  const bool steady = std::ranges::adjacent_find(near, std::greater_equal()) == near.end() ||
                      std::ranges::adjacent_find(near, std::less_equal()) == near.end();
  const double beside = totals[at > 0 ? at - 1 : 1];
  return steady && totals[at] < 2 * beside && beside < 2 * totals[at];
}

}  // namespace

std::optional<std::string> warn_of_unusual_horizons(const Demand& demand) {
  if (demand.dates.empty()) return std::nullopt;
  const Timeline timeline(demand);
  const std::vector<double> all = sample_totals(demand);
  std::map<long long, std::vector<int>> by_weekday;
  for (int s = 0; s < length(all); ++s)
    by_weekday[timeline.positions[s] % timeline.round].push_back(s);
  std::map<int, double> usual;
  std::vector<double> differences;
  for (const auto& [weekday, samples] : by_weekday) {
    std::vector<double> totals;
    for (const int s : samples) totals.push_back(all[s]);
    for (int at = 0; at < length(totals) && length(totals) >= kLeastHorizons; ++at) {
      const double near = usual_near(totals, at);
      if (near > 0) differences.push_back(std::abs(totals[at] / near - 1));
      if (!is_in_line(totals, at)) usual[samples[at]] = near;
    }
  }
  if (differences.empty()) return std::nullopt;
  const double share = std::max(kLeastShareOff, kFarOff * median(differences));
  std::vector<std::string> named;
  for (const auto& [s, near] : usual) {
    // Small counts differ by chance alone.
    if (std::abs(all[s] - near) <= std::max(share * near, 4 * std::sqrt(near + 1))) continue;
    named.push_back(fmt::format("{} ({}, against about {})", printable(demand.dates[s]),
                                grouped(all[s]), grouped(near)));
  }
  if (named.empty()) return std::nullopt;
  return fmt::format(
      "demand is far off the rest in the horizon{} from {}; leave out a holiday or an outage with "
      "--skip DATE, or calendar.skip",
      named.size() > 1 ? "s" : "", first_few(named));
}

}  // namespace waystop
