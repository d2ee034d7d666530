#include "input/project/estimate.h"

#include "demand/guess.h"
#include "input/project/opening_hours.h"
#include "model/checks.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kUsualDoubt = 0.2;
/// An end of the range that is not given lies this many typical errors from the mean.
constexpr double kErrorsToAnEnd = 2;

std::optional<double> read_figure(const Node& section, const std::string& key) {
  const std::optional<double> value = section.number(key);
  if (!is_amount(value.value_or(0))) section.at(key).expected("a number from 0 to 1e12");
  return value;
}

/// A day is a working day, so a week of five has five.
double horizons_in(const Node& node, const Calendar& calendar) {
  const std::optional<Minutes> time = parse_duration(node.text());
  if (!time) node.expected(R"(a length of time such as "1d", "1w" or "365d")");
  const std::optional<int> periods =
      *time < calendar.horizon_length() ? calendar.periods_in(*time) : std::nullopt;
  return periods ? 1.0 * *periods / calendar.period_count()
                 : static_cast<double>(*time) / static_cast<double>(calendar.horizon_length());
}

std::vector<double> read_profile(const std::optional<Node>& node, const Calendar& calendar) {
  std::vector<double> weights(calendar.period_count(), 1);
  for (const std::string& when : node ? node->keys() : std::vector<std::string>()) {
    const double weight = read_figure(node.value(), when).value_or(1);
    const std::vector<bool> within =
        in_context("estimate.weights", [&] { return periods_within(calendar, when); });
    if (std::count(within.begin(), within.end(), true) == 0) {
      refuse("estimate.weights: {} holds no whole period; use such as {}", quote(when),
             quote(calendar.period_names()[0]));
    }
    for (int t = 0; t < length(weights); ++t) weights[t] *= within[t] ? weight : 1;
  }
  const double total = sum(weights);
  if (!(total > 0 && total < kInfinity))
    refuse("estimate.weights leaves no period any demand; use factors such as 0.5 or 2");
  std::vector<double> profile(calendar.window_count());
  for (int t = 0; t < length(weights); ++t)
    profile[t / calendar.periods_in_window()] += weights[t] / total;
  return profile;
}

[[noreturn]] void refuse_missing_figure(const Customer& customer,
                                        const PlaceFigures::Figures& own) {
  if (own.population) {
    refuse(
        "{}: {} has a population but no demand; say how much one person asks for, such as "
        "rate = 0.01 under [estimate] in problem.toml",
        own.where, quote(customer.id));
  }
  refuse(
      "{}: nothing gives the demand of {}; fill in a column expected, or low and high, or "
      "population; or in problem.toml name a log as demand, or set expected under [estimate]",
      own.where, quote(customer.id));
}

}  // namespace

Estimate::Estimate(const std::optional<Node>& node, const Calendar& calendar) {
  if (node) {
    node->allow_keys({"rate", "expected", "per", "unsure", "weights"});
    rate_ = read_figure(*node, "rate");
    expected_ = read_figure(*node, "expected");
    unsure_ = node->number("unsure");
    if (const double share = unsure_.value_or(0); !(share >= 0 && share <= 1))
      node->at("unsure").expected("a share from 0 to 1, such as 0.2 for a typical error of 20%");
    if (const std::optional<Node> per = node->find("per"))
      horizons_per_figure_ = horizons_in(*per, calendar);
  }
  profile_ = read_profile(node ? node->find("weights") : std::nullopt, calendar);
}

std::optional<double> Estimate::stated(const PlaceFigures::Figures& figures) const {
  std::optional<double> demand = figures.expected;
  if (!demand && figures.low && figures.high) demand = (*figures.low + *figures.high) / 2;
  if (!demand && figures.population && rate_) demand = *figures.population * *rate_;
  if (!demand) demand = expected_;
  if (!demand) return std::nullopt;
  return std::clamp(*demand, figures.low.value_or(0), figures.high.value_or(kInfinity)) /
         horizons_per_figure_;
}

void Estimate::fill(Problem& problem, const PlaceFigures& figures, Remarks& remarks) const {
  Demand& demand = problem.demand;
  demand.low = demand.high = demand.mean = demand.mad =
      Matrix<double>(length(profile_), problem.customer_count());
  for (int i = 0; i < problem.customer_count(); ++i) {
    const PlaceFigures::Figures own = figures.of(problem.customers[i].id);
    const std::optional<double> mean = stated(own);
    if (!mean) refuse_missing_figure(problem.customers[i], own);
    const double usual = unsure_.value_or(kUsualDoubt) * *mean;
    const double low =
        own.low ? *own.low / horizons_per_figure_ : std::max(0.0, *mean - kErrorsToAnEnd * usual);
    const double high =
        own.high ? *own.high / horizons_per_figure_ : *mean + kErrorsToAnEnd * usual;
    const double error = unsure_ ? usual : (high - low) / (2 * kErrorsToAnEnd);
    for (int w = 0; w < length(profile_); ++w) {
      demand.low[w][i] = low * profile_[w];
      demand.high[w][i] = high * profile_[w];
      demand.mean[w][i] = *mean * profile_[w];
      demand.mad[w][i] = error * profile_[w];
    }
  }
  remarks.note("there is no log, so demand is estimated: {} a horizon, from {} to {}.",
               amount(sum(demand.mean.cells())), amount(sum(demand.low.cells())),
               amount(sum(demand.high.cells())));
}

void Estimate::guess(Problem& problem, std::span<const std::optional<double>> known,
                     const PlaceFigures& figures, bool all, Remarks& remarks) const {
  if (std::ranges::count(known, std::optional<double>()) == 0) return;
  if (!figures.fault().empty())
    remarks.warn("{}; that figure was not used in guessing demand", figures.fault());
  std::vector<PlaceFacts> facts;
  for (int i = 0; i < length(known); ++i)
    facts.push_back({known[i], figures.of(problem.customers[i].id).population});
  const std::vector<double> guesses = guess_demand(problem.customers, facts);
  std::vector<std::string> names;
  for (int i = 0; i < length(known); ++i) {
    Customer& customer = problem.customers[i];
    if (known[i]) continue;
    customer.guess = stated(figures.of(customer.id));
    if (!customer.guess && (all || facts[i].population)) customer.guess = guesses[i];
    if (customer.guess)
      names.push_back(
          fmt::format("{} ({} a horizon)", quote(customer.id), amount(*customer.guess)));
  }
  if (names.empty()) return;
  remarks.warn("the log never saw {}, so the demand there is a guess{}", first_few(names),
               all ? "; if you know better, give it in a column expected"
                   : ", which only a forecast uses; if it is truly none, log a count of 0");
}

}  // namespace waystop
