#include "input/assemble/capacity_check.h"

#include "input/audit/remarks.h"
#include "rules/compile.h"
#include "service/transport.h"

namespace waystop {
namespace {

/// Of the log. Less than this may be a slip in it.
constexpr double kSlightShare = 0.01;
/// With less of the log at the timetable's own places and times, it may be a log of requests.
constexpr double kLeastShareAtStops = 0.8;
constexpr double kFinestFactor = 1.02;
/// Evenly spread, so that a long log is as quick to check.
constexpr int kMostSamplesChecked = 24;

class LogOnTimetable {
 public:
  LogOnTimetable(const Problem& problem, const Plan& today)
      : instance_(compile_rules(problem)), capacity_(instance_.capacity(today)) {
    // Only room matters here, so everyone within reach counts alike.
    const ServiceCosts& costs = instance_.service_costs;
    costs_ = {Matrix<double>(costs.sites(), costs.places()), std::vector(costs.places(), 1.0)};
    for (int j = 0; j < costs.sites(); ++j) {
      for (int i = 0; i < costs.places(); ++i)
        costs_.access[j][i] = costs.access[j][i] < kInfinity ? 0 : kInfinity;
    }
    const int step = (problem.sample_count() + kMostSamplesChecked - 1) / kMostSamplesChecked;
    for (int s = 0; s < problem.sample_count(); s += step) {
      samples_.push_back(&problem.demand.samples[s]);
      logged_ += sum(samples_.back()->cells());
    }
    at_stops_ = logged_at_stops(problem);
  }

  [[nodiscard]] bool is_its_own() const {
    return logged_ > 0 && at_stops_ >= kLeastShareAtStops * logged_;
  }

  /// The share of the log, were the units' capacities multiplied by `factor`.
  [[nodiscard]] double unserved(double factor) const {
    double total = 0;
    Transport transport;
    std::vector<double> room(capacity_.columns());
    for (int window = 0; window < capacity_.rows(); ++window) {
      for (int j = 0; j < length(room); ++j) {
        const double built = instance_.building(window, j);
        room[j] = built + factor * (capacity_[window][j] - built);
      }
      transport.park(costs_, std::span<const double>(room));
      for (const Matrix<double>* sample : samples_) total += transport.serve((*sample)[window]);
    }
    return total / logged_;
  }

 private:
  [[nodiscard]] double logged_at_stops(const Problem& problem) const {
    double total = 0;
    for (int i = 0; i < problem.customer_count(); ++i) {
      const std::span<const double> distances = problem.distance[i];
      const double nearest = std::ranges::min(distances);
      std::vector<int> homes = counting(0, length(distances));
      std::erase_if(homes, [&](int j) { return distances[j] > nearest; });
      for (int window = 0; window < capacity_.rows(); ++window) {
        if (std::ranges::none_of(homes, [&](int j) { return capacity_[window][j] > 0; })) continue;
        for (const Matrix<double>* sample : samples_) total += (*sample)[window][i];
      }
    }
    return total;
  }

  Instance instance_;
  Capacity capacity_;
  ServiceCosts costs_;
  std::vector<const Matrix<double>*> samples_;
  double logged_ = 0;
  double at_stops_ = 0;
};

}  // namespace

std::optional<CapacityMisfit> capacity_misfit(const Problem& problem, const Plan& today) {
  constexpr double kAmple = 0x1p20;
  const LogOnTimetable log(problem, today);
  if (!log.is_its_own()) return std::nullopt;
  const double anyway = log.unserved(kAmple);
  CapacityMisfit misfit{log.unserved(1) - anyway, kAmple};
  if (misfit.turned_away <= kSlightShare) return std::nullopt;
  for (double too_low = 1; misfit.factor > kFinestFactor * too_low;) {
    const double middle = std::sqrt(too_low * misfit.factor);
    (log.unserved(middle) - anyway <= kSlightShare ? misfit.factor : too_low) = middle;
  }
  return misfit;
}

double capacity_that_fits(double capacity, const CapacityMisfit& misfit) {
  const double needed = capacity * misfit.factor;
  const double unit = std::pow(10, std::floor(std::log10(needed)) - 1);
  return std::stod(fmt::format("{:.2g}", unit * std::ceil(needed / unit)));
}

void doubt_capacity(const Plan& today, Input& input) {
  const Problem& problem = input.problem;
  const std::optional<CapacityMisfit> misfit = capacity_misfit(problem, today);
  if (!misfit) return;
  const std::vector<UnitType> types = unit_types(problem.fleet);
  const double largest = largest_capacity(problem.fleet);
  const bool are_alike = std::ranges::count(types, largest, &UnitType::capacity) == length(types);
  const std::string cure =
      are_alike ? fmt::format("raise fleet.capacity from {:g} to {:g}", largest,
                              capacity_that_fits(largest, *misfit))
                : fmt::format("multiply each capacity by {:g}", capacity_that_fits(1, *misfit));
  add_warning(
      input,
      worded(
          {.code = "capacity-misfit", .key = "fleet.capacity"},
          "at this capacity today's timetable would turn away {:.0f}% of the visits that the log "
          "shows were made, so any gain on it is overstated; {}",
          100 * misfit->turned_away, cure));
}

}  // namespace waystop
