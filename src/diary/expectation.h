// How many visitors some visits will bring, and whether a count is more than chance.
//
// A stop's visits with m expected in all bring a count of variance noise * m + (unsure * m)^2. The
// first term is chance. The second is the error of m itself, half of whose variance all stops
// share, as they do when a rate was guessed too high. Counts are negative binomial with those
// moments.
#pragma once

#include "diary/diary.h"

namespace waystop {

class Expectation {
 public:
  explicit Expectation(const Diary& diary) : stops_(diary.stops) {}

  /// One that is cancelled adds nothing.
  void add(const DatedVisit& visit);

  [[nodiscard]] double mean() const;
  /// Nine counts in ten should lie within it. It ends where the units are full.
  [[nodiscard]] Outlook::Range range() const;
  /// Were the expectation right, how often chance alone would bring a count so far from it, either
  /// way.
  [[nodiscard]] double chance_of(double count) const;

 private:
  [[nodiscard]] double variance_by_chance() const;

  std::span<const Diary::Stop> stops_;
  std::map<int, double> by_stop_;
  double room_ = 0;
};

/// Gives each stop its scatter. A log gives the noise, and by its length the error of a mean. With
/// none, the error is the doubt that was stated with the estimate.
void add_scatter(const Demand& demand, Diary& diary);

/// By site.
std::vector<Expectation> expectations_by_stop(const Diary& diary);
Expectation expectation_of(const Diary& diary);

}  // namespace waystop
