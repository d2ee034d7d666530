#include "demand/estimate.h"

#include <algorithm>

#include "demand/guess.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kUsualDoubt = 0.2;
/// An end of the range that is not given lies this many typical errors from the mean.
constexpr double kErrorsToAnEnd = 2;

[[noreturn]] void refuse_missing_figure(const Customer& customer, const PlaceFigures& own) {
  if (own.population) {
    refuse({.code = "no-demand", .row = own.row, .key = "estimate.rate", .value = "0.01"},
           "{} has a population but no demand; to say how much one person asks for,",
           quote(customer.id));
  }
  refuse({.code = "no-demand", .row = own.row, .key = "estimate.expected", .value = "20"},
         "nothing gives the demand of {}; fill in a column expected, or low and high, or "
         "population, or name a log as demand, or",
         quote(customer.id));
}

}  // namespace

std::optional<double> Estimate::stated(const PlaceFigures& figures) const {
  std::optional<double> demand = figures.expected;
  if (!demand && figures.low && figures.high) demand = (*figures.low + *figures.high) / 2;
  if (!demand && figures.population && rate) demand = *figures.population * *rate;
  if (!demand && figures.hours && hourly) demand = *figures.hours * *hourly * horizons_per_figure;
  if (!demand) demand = expected;
  if (!demand) return std::nullopt;
  return std::clamp(*demand, figures.low.value_or(0), figures.high.value_or(kInfinity)) /
         horizons_per_figure;
}

void Estimate::fill(Problem& problem, std::span<const PlaceFigures> figures) const {
  Demand& demand = problem.demand;
  demand.low = demand.high = demand.mean = demand.mad =
      Matrix<double>(length(profile), problem.customer_count());
  for (int i = 0; i < problem.customer_count(); ++i) {
    const PlaceFigures& own = figures[i];
    const std::optional<double> mean = stated(own);
    if (!mean) refuse_missing_figure(problem.customers[i], own);
    const double usual = unsure.value_or(kUsualDoubt) * *mean;
    const double low =
        own.low ? *own.low / horizons_per_figure : std::max(0.0, *mean - kErrorsToAnEnd * usual);
    const double high = own.high ? *own.high / horizons_per_figure : *mean + kErrorsToAnEnd * usual;
    const double error = unsure ? usual : (high - low) / (2 * kErrorsToAnEnd);
    for (int w = 0; w < length(profile); ++w) {
      demand.low[w][i] = low * profile[w];
      demand.high[w][i] = high * profile[w];
      demand.mean[w][i] = *mean * profile[w];
      demand.mad[w][i] = error * profile[w];
    }
  }
}

void Estimate::guess(Problem& problem, std::span<const std::optional<double>> known,
                     std::span<const PlaceFigures> figures, bool all) const {
  if (std::ranges::count(known, std::optional<double>()) == 0) return;
  std::vector<PlaceFacts> facts;
  for (int i = 0; i < length(known); ++i) facts.push_back({known[i], figures[i].population});
  const std::vector<double> guesses = guess_demand(problem.customers, facts);
  for (int i = 0; i < length(known); ++i) {
    if (known[i]) continue;
    std::optional<double>& guess = problem.customers[i].guess;
    guess = stated(figures[i]);
    if (!guess && (all || facts[i].population)) guess = guesses[i];
  }
}

}  // namespace waystop
