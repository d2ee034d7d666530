#include "input/log/ledger.h"

#include "input/log/climb.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

void settle_debts(Horizons& horizons, int customers) {
  std::vector<double> owed(customers);
  for (auto horizon = horizons.end(); horizon != horizons.begin();) {
    Matrix<double>& sample = (--horizon)->second;
    for (int t = sample.rows() - 1; t >= 0; --t) {
      for (int customer = 0; customer < customers; ++customer) {
        const double left = sample[t][customer] - owed[customer];
        sample[t][customer] = std::max(0.0, left);
        owed[customer] = std::max(0.0, -left);
      }
    }
  }
}

}  // namespace

Ledger::Ledger(const Calendar& calendar, const LogDays& days, const Problem& problem,
               bool running_total)
    : calendar_(calendar),
      days_(days),
      problem_(problem),
      running_total_(running_total),
      skipped_(calendar.skipped_horizons()) {}

Matrix<double>& Ledger::sample(long long horizon) {
  if (const auto found = horizons_.find(horizon); found != horizons_.end()) return found->second;
  const int customers = problem_.customer_count();
  check_size(calendar_.window_count(), customers, problem_.site_count(), length(horizons_) + 1LL);
  return horizons_.try_emplace(horizon, calendar_.window_count(), customers).first->second;
}

// Returns why the amount falls in no period, or nothing.
std::string_view Ledger::enter(Timestamp stamp, int customer, double amount) {
  const std::optional<Calendar::Slot> slot = calendar_.locate(stamp);
  if (!slot) return "before or after those horizons";
  if (skipped_.contains(slot->horizon)) return "in the horizons of calendar.skip";
  Matrix<double>& demand = sample(slot->horizon);
  if (slot->window < 0)
    return calendar_.takes_demand_on(stamp.time) ? "outside calendar.hours"
                                                 : "outside calendar.days";
  demand[slot->window][customer] += amount;
  return "";
}

void Ledger::spread(Timestamp stamp, int customer, double amount) {
  has_negatives_ = has_negatives_ || amount < 0;
  if (days_.spread().is_day()) {
    if (const std::string_view why = enter(stamp, customer, amount); !why.empty()) ++left_out_[why];
    return;
  }
  const auto [from, to] = days_.spread().days_of(start_of_day(stamp.time));
  double days = 0;
  for (Minutes day = from; day < to; day += kDay) days += calendar_.takes_demand_on(day) ? 1 : 0;
  const double daily = amount / days;
  std::string_view why;
  bool entered = false;
  for (Minutes day = from; day < to; day += kDay) {
    why = enter({day}, customer, daily);
    entered = entered || why.empty();
  }
  if (!entered) ++left_out_[why];
}

void Ledger::add(Timestamp stamp, int customer, double amount) {
  if (!running_total_) return spread(stamp, customer, amount);
  const Minutes step = std::gcd(std::gcd(calendar_.period_length(), kDay), calendar_.opens());
  Reading& reading =
      readings_[customer].try_emplace(stamp.time / step, Reading{stamp}).first->second;
  if (stamp.time > reading.stamp.time) reading = {stamp};
  if (stamp.time == reading.stamp.time) reading.total += amount;
}

void Ledger::spread_differences() {
  for (const auto& [customer, readings] : readings_) {
    std::vector<double> amounts;
    for (const auto& [step, reading] : readings) amounts.push_back(reading.total);
    take_differences(amounts);
    auto amount = amounts.begin();
    for (const auto& [step, reading] : readings) spread(reading.stamp, customer, *amount++);
  }
}

Horizons Ledger::close() {
  spread_differences();
  if (has_negatives_) settle_debts(horizons_, problem_.customer_count());
  std::erase_if(horizons_, [&](const auto& horizon) {
    return days_.has_gap(calendar_.horizon_start(horizon.first),
                         calendar_.horizon_start(horizon.first + 1));
  });
  return std::move(horizons_);
}

}  // namespace waystop
