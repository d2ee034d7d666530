#include "input/assemble/ledger.h"

#include <numeric>

#include "input/audit/climb.h"
#include "model/limits.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr Reason kOutOfSpan{"before calendar.start or after calendar.end", Reason::kTrimmed};
constexpr Reason kPartHorizon{"in a horizon that the log has only in part", Reason::kLoss};
constexpr Reason kSkipped{"in the horizons of calendar.skip", Reason::kNoData};
constexpr Reason kHoliday{"on calendar.holidays", Reason::kNoData};
constexpr Reason kOutOfHours{"outside calendar.hours", Reason::kLoss};
constexpr Reason kOutOfDays{"outside calendar.days", Reason::kLoss};
constexpr Reason kOverCorrected{"of corrections with nothing to correct", Reason::kNoData};

}  // namespace

Matrix<double>& Ledger::sample(long long horizon) {
  if (const auto found = horizons_.find(horizon); found != horizons_.end()) return found->second;
  const int customers = problem_.customer_count();
  check_size(calendar_.window_count(), customers, problem_.site_count(), length(horizons_) + 1LL);
  return horizons_.try_emplace(horizon, calendar_.window_count(), customers).first->second;
}

const Reason* Ledger::enter(Timestamp stamp, int customer, double amount) {
  const std::optional<TimeGrid::Slot> slot = calendar_.locate(stamp);
  if (!slot) return calendar_.rules_out(stamp.time) ? &kOutOfSpan : &kPartHorizon;
  if (calendar_.holidays().contains(start_of_day(stamp.time))) return &kHoliday;
  if (skipped_.contains(slot->horizon)) return &kSkipped;
  if (days_.has_gap(calendar_.horizon_start(slot->horizon),
                    calendar_.horizon_start(slot->horizon + 1)))
    return &kPartHorizon;
  Matrix<double>& demand = sample(slot->horizon);
  if (slot->window < 0) return calendar_.takes_demand_on(stamp.time) ? &kOutOfHours : &kOutOfDays;
  demand[slot->window][customer] += amount;
  if (!calendar_.holidays().empty())
    by_day_[calendar_.split(start_of_day(stamp.time)).second][{slot->window, customer}] += amount;
  return nullptr;
}

const Reason* Ledger::spread(Timestamp stamp, int customer, double amount) {
  has_negatives_ = has_negatives_ || amount < 0;
  const auto enter_or_drop = [&](Timestamp when, double part) {
    const Reason* const why = enter(when, customer, part);
    if (why != nullptr) auditor_.drop_amount(*why, part);
    return why;
  };
  if (days_.spread().is_day()) return enter_or_drop(stamp, amount);
  const auto [from, to] = days_.spread().days_of(start_of_day(stamp.time));
  const auto takes_demand = [&](Minutes day) {
    return calendar_.takes_demand_on(day) && !calendar_.holidays().contains(day);
  };
  double days = 0;
  for (Minutes day = from; day < to; day += kDay) days += takes_demand(day) ? 1 : 0;
  if (days == 0) auditor_.drop_amount(kOutOfDays, amount);
  const Reason* why = &kOutOfDays;
  for (Minutes day = from; day < to; day += kDay) {
    if (!takes_demand(day)) continue;
    const Reason* const own = enter_or_drop({day}, amount / days);
    if (why != nullptr) why = own;
  }
  return why;
}

void Ledger::add(Timestamp stamp, int customer, double amount) {
  const Reason* const why = spread(stamp, customer, running_total_ ? 0 : amount);
  why == nullptr ? auditor_.use_row() : auditor_.drop(*why);
  if (!running_total_) return;
  const Minutes step = std::gcd(std::gcd(calendar_.period_length(), kDay), calendar_.opens());
  Reading& reading =
      readings_[customer].try_emplace(stamp.time / step, Reading{stamp}).first->second;
  if (stamp.time > reading.stamp.time) reading = {stamp};
  if (stamp.time == reading.stamp.time) reading.total += amount;
}

void Ledger::settle_debts() {
  std::vector<double> owed(problem_.customers.size());
  for (auto horizon = horizons_.end(); horizon != horizons_.begin();) {
    Matrix<double>& sample = (--horizon)->second;
    for (int t = sample.rows() - 1; t >= 0; --t) {
      for (int customer = 0; customer < length(owed); ++customer) {
        const double left = sample[t][customer] - owed[customer];
        sample[t][customer] = std::max(0.0, left);
        owed[customer] = std::max(0.0, -left);
      }
    }
  }
  auditor_.drop_amount(kOverCorrected, -sum(owed));
}

Horizons Ledger::close() {
  for (const auto& [customer, readings] : readings_) {
    std::vector<double> amounts;
    for (const auto& [step, reading] : readings) amounts.push_back(reading.total);
    take_differences(amounts);
    auditor_.read(sum(amounts));
    auto amount = amounts.begin();
    for (const auto& [step, reading] : readings) spread(reading.stamp, customer, *amount++);
  }
  if (has_negatives_) settle_debts();
  return std::move(horizons_);
}

int Ledger::fill_holidays(Horizons& horizons) const {
  // Visits that were made up are in the log already, on another day of their window.
  if (calendar_.makes_up_holidays() && calendar_.window_length() > kDay) return 0;
  std::map<Minutes, std::vector<long long>> lacking;
  for (const auto& [day, name] : calendar_.holidays()) {
    const auto [horizon, offset] = calendar_.split(day);
    if (horizons.contains(horizon) && by_day_.contains(offset)) lacking[offset].push_back(horizon);
  }
  int filled = 0;
  for (const auto& [offset, own] : lacking) {
    const int others = std::max(1, length(horizons) - length(own));
    for (const auto& [cell, total] : by_day_.at(offset)) {
      for (const long long horizon : own)
        horizons.at(horizon)[cell.first][cell.second] += std::max(0.0, total) / others;
    }
    filled += length(own);
  }
  return filled;
}

}  // namespace waystop
