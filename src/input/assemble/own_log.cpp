#include "input/assemble/own_log.h"

#include "demand/censored.h"
#include "input/assemble/problem_keys.h"
#include "model/unit_types.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// With more of the log away from the stops, it is hardly that of the timetable.
constexpr double kMostShareElsewhere = 0.2;

/// The site at which each customer would be seen: its own, or else the nearest.
std::vector<int> home_sites(const Problem& problem) {
  const NameIndex sites = NameIndex::of_places(problem.sites, "site");
  std::vector<int> homes;
  for (int i = 0; i < problem.customer_count(); ++i) {
    const std::span<const double> distances = problem.distance[i];
    homes.push_back(sites.find(problem.customers[i].id)
                        .value_or(std::ranges::min_element(distances) - distances.begin()));
  }
  return homes;
}

/// [window][site]. What was run need not obey the rules that are set for the new plan.
Matrix<double> parked_capacity(const Problem& problem, const Plan& plan) {
  check_priceable(problem, plan);
  const int window = problem.demand.window;
  Matrix<double> capacity(problem.period_count() / window, problem.site_count());
  for (const Unit& unit : plan.units) {
    const double each = capacity_of(problem.fleet, unit);
    for (int t = 0; t < length(unit.stops); ++t) {
      if (unit.stops[t] != kNotServing) capacity[t / window][unit.stops[t]] += each;
    }
  }
  return capacity;
}

Matrix<Sight> sights_of(const Matrix<double>& sample, const Matrix<double>& capacity,
                        const std::vector<int>& homes) {
  Matrix<Sight> sights(sample.rows(), sample.columns(), Sight::kNone);
  for (int w = 0; w < sample.rows(); ++w) {
    std::vector<double> served(capacity.columns());
    for (int i = 0; i < length(homes); ++i) served[homes[i]] += sample[w][i];
    for (int i = 0; i < length(homes); ++i) {
      const double room = capacity[w][homes[i]];
      // A unit that logged more than its capacity was not held to it.
      const bool full = served[homes[i]] >= std::floor(room) && served[homes[i]] <= std::ceil(room);
      if (room > 0) sights[w][i] = full && served[homes[i]] > 0 ? Sight::kFull : Sight::kWhole;
    }
  }
  return sights;
}

void explain_sights(const Demand& demand, std::span<const Matrix<Sight>> sights, Remarks& remarks) {
  std::map<Sight, double> cells;
  double all = 0;
  double logged = 0;
  double elsewhere = 0;
  for (int s = 0; s < length(sights); ++s) {
    for (int cell = 0; cell < length(sights[s].cells()); ++cell) {
      const Sight sight = sights[s].cells()[cell];
      cells[sight] += 1;
      all += 1;
      logged += demand.samples[s].cells()[cell];
      elsewhere += sight == Sight::kNone ? demand.samples[s].cells()[cell] : 0;
    }
  }
  if (logged == elsewhere) {
    refuse(
        "no demand in the log is at one of its stops; check that demand_file.timetable is the "
        "timetable that was run, and that calendar.start is in its first week");
  }
  const double seen = all - cells[Sight::kNone];
  remarks.note(
      "the log shows {:.1f}% of places and times, and a unit was full in {:.0f}% of "
      "those; the rest of the history is estimated.",
      100 * seen / all, 100 * cells[Sight::kFull] / seen);
  if (2 * cells[Sight::kFull] > seen) {
    remarks.warn(
        "a unit was full at most of its stops, so the log shows little of the demand, and the "
        "estimate may be far too low; count those who are turned away, or check fleet.capacity");
  }
  if (elsewhere <= kMostShareElsewhere * logged) return;
  remarks.warn(
      "{:.0f}% of the log is at places and times with no stop, and was taken as a lower "
      "limit; check that this is the timetable that was run",
      100 * elsewhere / logged);
}

}  // namespace

void complete_own_log(const Plan& plan, std::span<const double> profile, Problem& problem,
                      Remarks& remarks,
                      const std::function<void(std::span<const std::optional<double>>)>& guess) {
  const Matrix<double> capacity = parked_capacity(problem, plan);
  const std::vector<int> homes = home_sites(problem);
  std::vector<Matrix<Sight>> sights;
  for (const Matrix<double>& sample : problem.demand.samples)
    sights.push_back(sights_of(sample, capacity, homes));
  explain_sights(problem.demand, sights, remarks);
  const CensoredHistory history(problem.demand.samples, sights, {profile.begin(), profile.end()});
  std::vector<std::optional<double>> known;
  for (int i = 0; i < problem.customer_count(); ++i) known.push_back(history.rate(i));
  guess(known);
  std::vector<double> rates;
  for (int i = 0; i < length(known); ++i)
    rates.push_back(known[i].value_or(problem.customers[i].guess.value_or(0)));
  problem.demand.samples = history.completed(rates);
}

}  // namespace waystop
