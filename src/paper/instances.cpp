#include "paper/instances.h"

#include "model/geography.h"
#include "model/limits.h"
#include "paper/lehigh.h"
#include "support/numbers.h"
#include "support/random.h"
#include "support/text.h"

namespace waystop::paper {
namespace {

/// Each part has its own draws, so that more samples, say, leave the places and costs as they were.
enum Stream { kPlaceStream, kCostStream, kMeanStream, kSampleStream };

constexpr double kLehighKmPerHour = 40;
constexpr int kSwapped = 6;

double rounded(double value, double per_unit) { return std::round(value * per_unit) / per_unit; }

void check_recipe(const Recipe& recipe) {
  if (std::min({recipe.places, recipe.periods, recipe.samples}) < 1) {
    refuse("places, periods and samples must each be 1 or more");
  }
  check_size(recipe.periods, recipe.places, recipe.places, recipe.samples);
  if (!(recipe.low >= 0 && recipe.low <= recipe.high && recipe.high <= kMaxNumber)) {
    refuse("the range of demand is {} to {}; use such as 20 to 60", recipe.low, recipe.high);
  }
  if (!(recipe.speed > 0 && recipe.free >= 0)) {
    refuse("speed is {} and free is {}; use a speed above 0, and a free distance of 0 or more",
           recipe.speed, recipe.free);
  }
}

std::vector<Place> places_of(const Recipe& recipe) {
  std::vector<Place> places;
  if (recipe.kind != Recipe::Kind::kRandom) {
    for (const auto& [name, lat, lon, population] : kLehigh) {
      places.push_back({.id = std::string(name), .lat = lat, .lon = lon});
    }
    return places;
  }
  Random random(recipe.seed, kPlaceStream);
  for (int at = 1; at <= recipe.places; ++at) {
    const double x = rounded(random.between(0, 100), 10);
    places.push_back({.id = std::to_string(at), .x = x, .y = rounded(random.between(0, 100), 10)});
  }
  return places;
}

/// On the plane, or in Lehigh County in minutes. Rounding hides any last digit of trigonometry.
double distance_between(const Place& a, const Place& b) {
  if (a.lat) return rounded(60 * km_between(LatLon::of(a), LatLon::of(b)) / kLehighKmPerHour, 10);
  const double across = a.x.value() - b.x.value();
  const double up = a.y.value() - b.y.value();
  return rounded(std::sqrt(across * across + up * up), 100);
}

void add_places(Problem& problem, const Recipe& recipe) {
  const std::vector<Place> places = places_of(recipe);
  problem.distance = problem.travel_periods = Matrix<double>(length(places), length(places));
  for (int j = 0; j < length(places); ++j) {
    problem.customers.push_back({places[j]});
    problem.sites.push_back({places[j]});
    for (int k = 0; k < length(places); ++k) {
      const double distance = problem.distance[j][k] = distance_between(places[j], places[k]);
      problem.travel_periods[j][k] =
          std::ceil(std::max(0.0, distance - recipe.free) / recipe.speed);
    }
  }
}

void add_costs(Problem& problem, const Recipe& recipe) {
  Random random(recipe.seed, kCostStream);
  const double unit_cost = std::round(random.between(1000, 1500));
  const double access = rounded(random.between(0.1, 0.15), 1000);
  const double unmet = rounded(random.between(10, 15), 10);
  problem.fleet = {recipe.capacity, recipe.unit_cost.value_or(unit_cost)};
  problem.costs = {access, recipe.unmet.value_or(unmet), 0.1};
}

double lehigh_mean(Recipe::Kind kind, int t, int i) {
  const int last = length(kLehigh) - 1;
  if (kind == Recipe::Kind::kSwap && t == 1 && std::min(i, last - i) < kSwapped) i = last - i;
  const double people = kLehigh.at(i).population;
  if (kind == Recipe::Kind::kLehigh1) {
    return people >= 10'000 ? 40 : people >= 5'000 ? 30 : people >= 1'000 ? 20 : 15;
  }
  double everyone = 0;
  for (const Community& community : kLehigh) everyone += community.population;
  return std::min(60.0, std::round(1000 * people / everyone));
}

Matrix<double> add_demand(Problem& problem, const Recipe& recipe) {
  Matrix<double> mean(problem.period_count(), problem.customer_count());
  Demand& demand = problem.demand;
  demand.low = demand.high = mean;
  Random means(recipe.seed, kMeanStream);
  const bool random = recipe.kind == Recipe::Kind::kRandom;
  for (int t = 0; t < mean.rows(); ++t) {
    for (int i = 0; i < mean.columns(); ++i) {
      mean[t][i] = random ? means.between(recipe.low, recipe.high) : lehigh_mean(recipe.kind, t, i);
      demand.low[t][i] = random ? recipe.low : std::floor(0.5 * mean[t][i]);
      demand.high[t][i] = random ? recipe.high : std::ceil(1.5 * mean[t][i]);
    }
  }
  Random draws(recipe.seed, kSampleStream);
  for (int s = 0; s < recipe.samples; ++s) {
    const std::span<double> cells = demand.samples.emplace_back(mean).cells();
    for (int at = 0; at < length(cells); ++at) {
      cells[at] = std::clamp(std::round(cells[at] * lognormal_factor(draws.normal())),
                             demand.low.cells()[at], demand.high.cells()[at]);
    }
  }
  return mean;
}

}  // namespace

GeneratedProblem make_instance(const Recipe& recipe) {
  check_recipe(recipe);
  Problem problem;
  const int periods = recipe.kind == Recipe::Kind::kSwap ? 2 : recipe.periods;
  for (int t = 1; t <= periods; ++t) problem.periods.push_back(std::to_string(t));
  add_places(problem, recipe);
  check_size(periods, problem.customer_count(), problem.site_count(), recipe.samples);
  add_costs(problem, recipe);
  Matrix<double> true_mean = add_demand(problem, recipe);
  validate(problem);
  return {std::move(problem), std::move(true_mean)};
}

Recipe::Kind parse_kind(std::string_view name) {
  constexpr std::array<std::string_view, 4> kKinds = {"random", "lehigh1", "lehigh2", "swap"};
  const auto found = std::ranges::find(kKinds, name) - kKinds.begin();
  if (found == std::ssize(kKinds)) {
    refuse("there is no kind {}; use random, lehigh1, lehigh2 or swap", quote(name));
  }
  return static_cast<Recipe::Kind>(found);
}

}  // namespace waystop::paper

namespace waystop {

Recipe Recipe::instance(int number) {
  if (number < 1 || number > 10) refuse("there is no instance {}; use 1 to 10", number);
  return {.places = 10 + 5 * ((number - 1) / 2), .periods = number % 2 == 1 ? 10 : 20};
}

Problem generate(const Recipe& recipe) { return paper::make_instance(recipe).problem; }

}  // namespace waystop
