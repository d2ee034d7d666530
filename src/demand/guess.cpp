#include "demand/guess.h"

#include "support/numbers.h"
#include "support/portable_math.h"

namespace waystop {
namespace {

constexpr int kNeighbours = 3;

std::vector<double> populations_of(std::span<const PlaceFacts> facts) {
  std::vector<double> given;
  for (const PlaceFacts& place : facts) {
    if (place.population) given.push_back(*place.population);
  }
  const double middle = given.empty() ? 1 : median(given);
  std::vector<double> populations;
  for (const PlaceFacts& place : facts) populations.push_back(place.population.value_or(middle));
  return populations;
}

/// The slope of log demand on log population, drawn towards 1 where few places show it.
double fit_power(std::span<const PlaceFacts> facts) {
  constexpr double kPriorWeight = 2;
  std::vector<double> sizes;
  std::vector<double> demands;
  for (const auto& [demand, population] : facts) {
    if (demand.value_or(0) <= 0 || population.value_or(0) <= 0) continue;
    sizes.push_back(portable_log(population.value_or(1)));
    demands.push_back(portable_log(demand.value_or(1)));
  }
  const double mean = sum(sizes) / std::max(1, length(sizes));
  for (double& size : sizes) size -= mean;
  return std::clamp((dot(sizes, demands) + kPriorWeight) / (dot(sizes, sizes) + kPriorWeight), 0.0,
                    1.0);
}

/// Good enough to rank near places. Infinite if either has no position.
double squared_degrees(const Place& one, const Place& other) {
  if (!one.lat || !one.lon || !other.lat || !other.lon) return kInfinity;
  // Bhaskara's cosine, which is the same on every machine.
  const double squeeze = (32'400 - 4 * *one.lat * *one.lat) / (32'400 + *one.lat * *one.lat);
  const double north = *one.lat - *other.lat;
  const double east = squeeze * (*one.lon - *other.lon);
  return north * north + east * east;
}

/// The demand of the nearest known places over what the rule gives them, drawn halfway to 1.
double local_factor(std::span<const Customer> customers, int at,
                    const std::vector<std::pair<int, double>>& ratios) {
  std::vector<std::pair<double, double>> near;
  for (const auto& [other, ratio] : ratios) {
    const double apart = squared_degrees(customers[at], customers[other]);
    if (other != at && apart < kInfinity) near.emplace_back(apart, ratio);
  }
  const int count = std::min(kNeighbours, length(near));
  std::ranges::partial_sort(near, near.begin() + count);
  double total = kNeighbours;
  for (int rank = 0; rank < count; ++rank) total += near[rank].second;
  return total / (kNeighbours + count);
}

}  // namespace

std::vector<double> guess_demand(std::span<const Customer> customers,
                                 std::span<const PlaceFacts> facts) {
  const double power = fit_power(facts);
  std::vector<double> guesses = populations_of(facts);
  double seen = 0;
  double sizes = 0;
  for (int i = 0; i < length(guesses); ++i) {
    guesses[i] = guesses[i] > 0 ? portable_exp(power * portable_log(guesses[i])) : 0;
    seen += facts[i].demand.value_or(0);
    sizes += facts[i].demand ? guesses[i] : 0;
  }
  std::vector<std::pair<int, double>> ratios;
  for (int i = 0; i < length(guesses); ++i) {
    guesses[i] *= sizes > 0 ? seen / sizes : 0;
    if (facts[i].demand && guesses[i] > 0)
      ratios.emplace_back(i, facts[i].demand.value_or(0) / guesses[i]);
  }
  for (int i = 0; i < length(guesses); ++i) guesses[i] *= local_factor(customers, i, ratios);
  return guesses;
}

}  // namespace waystop
