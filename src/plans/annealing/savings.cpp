#include "plans/annealing/savings.h"

#include <cmath>
#include <random>
#include <utility>

#include "plans/annealing/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {
namespace {

WAYSTOP_INLINED double fill_links(std::span<const District::Link> links, const Lanes& weights,
                                  std::span<Lanes> spare, std::span<Lanes> waiting) {
  Floats saved{};
  for (const auto& [site, customer, saving] : links) {
    const Floats served = lane_min(spare[site].v, waiting[customer].v);
    spare[site].v -= served;
    waiting[customer].v -= served;
    saved += served * saving;
  }
  return lane_sum(saved * weights.v);
}

}  // namespace

Savings::Savings(const Instance& instance, const Districts& districts)
    : districts_(districts),
      buildings_(instance.capacity({})),
      capacity_(buildings_),
      parts_(instance.windows(), length(districts.all())),
      quick_memos_(tuning::kMemoEntries),
      full_memos_(tuning::kMemoEntries),
      spare_(instance.sites()),
      waiting_(instance.customers()) {
  for (const UnitType& type : instance.types) {
    if (std::ranges::count(capacities_, type.capacity) == 0) capacities_.push_back(type.capacity);
    kinds_.push_back(
        static_cast<int>(std::ranges::find(capacities_, type.capacity) - capacities_.begin()));
  }
  keys_ = Matrix<std::uint64_t>(kinds(), instance.sites());
  periods_ = Matrix<int>(instance.windows() * kinds(), instance.sites());
  std::mt19937_64 bits;
  for (std::uint64_t& key : keys_.cells()) key = bits();
  for (Part& each : parts_.cells()) each.key = each.committed_key = bits();
  for (int window = 0; window < instance.buildings.rows(); ++window) {
    for (int district = 0; district < parts_.columns(); ++district) {
      total_ += parts_[window][district].full = full({window, district});
      parts_[window][district].quick = quick({window, district});
    }
  }
}

void Savings::shift(Place place, int site, int type, int periods) {
  part(place).key += keys_[kinds_[type]][site] * static_cast<std::uint64_t>(periods);
  periods_[place.window * kinds() + kinds_[type]][site] += periods;
  // Summed afresh, so that rounding does not pile up.
  double capacity = buildings_[place.window][site];
  for (int kind = 0; kind < kinds(); ++kind)
    capacity += periods_[place.window * kinds() + kind][site] * capacities_[kind];
  capacity_[place.window][site] = capacity;
}

void Savings::add(int window, int site, int type, int periods) {
  const Place place{window, districts_.of(site)};
  shift(place, site, type, periods);
  if (!std::exchange(part(place).listed, true)) changed_.push_back(place);
}

double Savings::gain(int window, int site, int type, int periods) {
  const Place place{window, districts_.of(site)};
  const double before = quick(place);
  shift(place, site, type, periods);
  const double after = quick(place);
  shift(place, site, type, -periods);
  work_ += 25;
  return after - before;
}

double Savings::estimated_rise() {
  double rise = 0;
  for (const Place place : changed_) {
    const Part& now = part(place);
    if (now.key == now.committed_key) continue;
    const Memo& memo = full_memos_[now.key % tuning::kMemoEntries];
    rise += memo.key == now.key ? memo.value - now.full
                                : quick(place) - now.quick + std::abs(now.full - now.quick) / 2;
  }
  return rise;
}

double Savings::rise() {
  double rise = 0;
  for (const Place place : changed_) {
    if (part(place).key != part(place).committed_key) rise += full(place) - part(place).full;
  }
  return rise;
}

void Savings::commit() {
  for (const Place place : changed_) {
    Part& now = part(place);
    now.listed = false;
    if (std::exchange(now.committed_key, now.key) == now.key) continue;
    total_ -= std::exchange(now.full, full(place));
    total_ += now.full;
    now.quick = quick(place);
  }
  changed_.clear();
}

double Savings::quick(Place place) {
  const std::uint64_t key = part(place).key;
  Memo& memo = quick_memos_[key % tuning::kMemoEntries];
  if (memo.key != key) memo = {key, fill_greedily(place)};
  return memo.value;
}

double Savings::fill_greedily(Place place) {
  const District& district = districts_.all()[place.district];
  const District::Demand& demand = district.windows[place.window];
  parked_.clear();
  for (const int site : district.sites) parked_.push_back(capacity_[place.window][site]);
  open_links_.resize(std::max(open_links_.size(), district.links.size()));
  std::size_t open = 0;
  for (const District::Link& link : district.links) {
    open_links_[open] = link;
    open += parked_[link.site] > 0 ? 1 : 0;
  }
  double saved = 0;
  const int customers = length(district.customers);
  for (int block = 0; block < length(demand.quick_weights); ++block) {
    for (int j = 0; j < length(parked_); ++j) spare_[j].v = splat(static_cast<float>(parked_[j]));
    std::copy_n(demand.quick.begin() + block * customers, customers, waiting_.begin());
    saved += vectorised([&] {
      return fill_links({open_links_.data(), open}, demand.quick_weights[block], spare_, waiting_);
    });
    work_ += 20 + 2.0 * (open + customers);
  }
  work_ += length(district.links);
  return saved;
}

double Savings::full(Place place) {
  const std::uint64_t key = part(place).key;
  Memo& memo = full_memos_[key % tuning::kMemoEntries];
  if (memo.key == key) return memo.value;
  const District& district = districts_.all()[place.district];
  const District::Demand& demand = district.windows[place.window];
  parked_.clear();
  for (const int site : district.sites) parked_.push_back(capacity_[place.window][site]);
  transport_.park(district.service_costs, std::span<const double>(parked_));
  memo = {key, demand.unserved_cost};
  for (const Scenario& scenario : demand.scenarios)
    memo.value -= scenario.weight * transport_.serve(scenario.demand);
  work_ += 1.0 * length(demand.scenarios) * length(district.customers) *
           (30 + 2 * length(transport_.sites()));
  return memo.value;
}

}  // namespace waystop::rounds
