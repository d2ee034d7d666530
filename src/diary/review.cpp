#include "diary/review.h"

#include <cmath>
#include <set>

#include "diary/date_words.h"
#include "diary/expectation.h"
#include "diary/review_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kFalseAlarms = 0.05;

enum class Turnout { kMissed, kEmpty, kSome };

class Tally {
 public:
  Tally(const Diary& diary, std::string name)
      : line_{std::move(name)}, promised_(diary), made_(diary) {}

  void add(const DatedVisit& visit, Turnout turnout) {
    ++line_.visits;
    line_.missed += turnout == Turnout::kMissed ? 1 : 0;
    line_.empty += turnout == Turnout::kEmpty ? 1 : 0;
    promised_.add(visit);
    if (turnout != Turnout::kMissed) made_.add(visit);
  }
  void count(double visitors, bool was_promised) {
    line_.actual += visitors;
    unplanned_ += was_promised ? 0 : visitors;
  }

  [[nodiscard]] double unplanned() const { return unplanned_; }
  [[nodiscard]] double seen() const { return line_.actual - unplanned_; }
  [[nodiscard]] double chance() const { return made_.chance_of(seen()); }
  [[nodiscard]] Outturn line(double least_chance) const {
    Outturn line = line_;
    const auto [mean, low, high] = promised_.range();
    std::tie(line.expected, line.low, line.high) = std::tuple(mean, low, high);
    line.expected_if_made = made_.mean();
    line.beyond_chance = chance() <= least_chance;
    return line;
  }

 private:
  Outturn line_;
  Expectation promised_;
  Expectation made_;
  double unplanned_ = 0;
};

/// The largest chance that Benjamini and Hochberg's rule still counts as too small.
template <typename Tallies>
double least_chance_among(const Tallies& tallies) {
  std::vector<double> chances;
  for (const auto& [key, tally] : tallies) chances.push_back(tally.chance());
  std::ranges::sort(chances);
  double least = -1;
  for (int rank = 0; rank < length(chances); ++rank) {
    if (chances[rank] <= kFalseAlarms * (rank + 1) / length(chances)) least = chances[rank];
  }
  return least;
}

class Reviewer {
 public:
  Reviewer(const Diary& diary, const DailyLog& log) : diary_(diary), log_(log) {
    for (const DatedVisit& visit : diary.visits) {
      if (!counts(visit.date) || visit.status == DatedVisit::kCancelled) continue;
      promised_.emplace(visit.date, visit.slot.site);
      if (log.contains({visit.date, visit.slot.site}))
        days_out_.emplace(visit.date, visit.slot.unit);
    }
    if (days_out_.empty())
      refuse({.code = "no-rows"},
             "no row is at a stop on one of its published days, from {} to {}; give the log of "
             "those days",
             format_date(diary.first), format_date(diary.last));
    for (const DatedVisit& visit : diary.visits) {
      if (!counts(visit.date) || visit.status == DatedVisit::kCancelled) continue;
      for (Tally* tally : tallies_of(visit.date, visit.slot.site))
        tally->add(visit, turnout_of(visit));
    }
    for (const auto& [key, visitors] : log) {
      if (!counts(key.first)) continue;
      for (Tally* tally : tallies_of(key.first, key.second))
        tally->count(visitors, promised_.contains(key));
    }
  }

  [[nodiscard]] Reviewed result() const {
    Reviewed found{
        {diary_.service, format_date(first_), format_date(last_), "", total_.line(kFalseAlarms)}};
    Review& review = found.review;
    found.ratio =
        review.total.expected_if_made > 0 ? total_.seen() / review.total.expected_if_made : 1;
    for (const double least = least_chance_among(months_); const auto& [month, tally] : months_)
      review.months.push_back(tally.line(least));
    for (const double least = least_chance_among(stops_); const auto& [site, tally] : stops_) {
      // As if so many visitors had been expected, and had come at the overall rate.
      constexpr double kPrior = 10;
      const Outturn& line = review.stops.emplace_back(tally.line(least));
      found.ratios[site] = (tally.seen() + kPrior * found.ratio) / (line.expected_if_made + kPrior);
    }
    std::ranges::stable_sort(review.stops, std::greater(), [](const Outturn& stop) {
      return std::abs(stop.actual - stop.expected);
    });
    review.headline = headline_of(review.total);
    review.proposals = proposals_for(review);
    explain(review.warnings);
    return found;
  }

 private:
  [[nodiscard]] bool counts(Minutes date) const { return first_ <= date && date <= last_; }

  std::array<Tally*, 3> tallies_of(Minutes date, int site) {
    return {&total_,
            &months_.try_emplace(month_number(date), diary_, month_name(date)).first->second,
            &stops_.try_emplace(site, diary_, diary_.stops[site].place.label()).first->second};
  }

  [[nodiscard]] Turnout turnout_of(const DatedVisit& visit) const {
    constexpr double kMostExpectedIfEmpty = 5;
    if (const auto row = log_.find({visit.date, visit.slot.site}); row != log_.end())
      return row->second > 0 ? Turnout::kSome : Turnout::kEmpty;
    const bool went_by = days_out_.contains({visit.date, visit.slot.unit});
    return !has_zeros_ && went_by && visit.expected <= kMostExpectedIfEmpty ? Turnout::kEmpty
                                                                            : Turnout::kMissed;
  }

  void explain(std::vector<std::string>& warnings) const {
    const auto is_left_out = [&](const DatedVisit& visit) {
      return !counts(visit.date) && visit.status != DatedVisit::kCancelled;
    };
    if (const auto left = std::ranges::count_if(diary_.visits, is_left_out); left > 0)
      warnings.push_back(
          fmt::format("The log runs from {} to {}, so the review leaves out {} before or after it.",
                      long_date(first_), long_date(last_), counted(left, "published visit")));
    if (total_.unplanned() > 0)
      warnings.push_back(
          fmt::format("{} of the visitors came on days when no visit to their stop was published. "
                      "They are counted, but not in judging chance.",
                      grouped(total_.unplanned())));
    if (!has_zeros_ &&
        promised_.size() > static_cast<std::size_t>(std::ranges::count_if(
                               promised_, [&](const auto& key) { return log_.contains(key); })))
      warnings.emplace_back(
          "The log never has a 0, so whether a visit with no row was missed is a judgement. To be "
          "sure, write 0 when nobody comes.");
  }

  const Diary& diary_;
  const DailyLog& log_;
  Minutes first_ = std::max(diary_.first, log_.begin()->first.first);
  Minutes last_ = std::min(diary_.last, log_.rbegin()->first.first);
  bool has_zeros_ = std::ranges::any_of(log_, [](const auto& row) { return row.second == 0; });
  std::set<std::pair<Minutes, int>> promised_;  ///< Dates and stops.
  std::set<std::pair<Minutes, int>> days_out_;  ///< Dates and units.
  Tally total_{diary_, "In all"};
  std::map<long long, Tally> months_;
  std::map<int, Tally> stops_;
};

}  // namespace

Reviewed review_against(const Diary& promised, const DailyLog& log) {
  if (log.empty()) refuse({.code = "no-rows"}, "no row is at a published stop; check their names");
  return Reviewer(promised, log).result();
}

}  // namespace waystop
