#include "bounds/tours/soft_tours.h"

#include "support/soft_max.h"

namespace waystop::rounds {
namespace {

constexpr float kNever = -1e30F;
/// Less of a route than this is not followed.
constexpr float kLeastFlow = 1e-5F;

int blocks_for(int count) { return (count + kLanes - 1) / kLanes; }

int longest_drive(const Course& course, const Shortlist& list) {
  int ticks = 0;
  for (const Course::Trip& trip : course.out) ticks = std::max(ticks, trip.ticks);
  for (const Shortlist::Drive& drive : list.drives) ticks = std::max(ticks, drive.ticks);
  return std::min(ticks, course.ticks());
}

}  // namespace

SoftTours::SoftTours(const Course& course, const Slots& slots, const Shortlist& list)
    : course_(course),
      slots_(slots),
      width_(slots.sites() + 1),
      lead_(longest_drive(course, list)),
      earnings_(slots.kinds() + kLanes),
      done_(cell(course.ticks() + 1, kLanes), kNever),
      ready_(slots.sites(), course.periods() + kLanes, kNever),
      done_flows_(done_.size()),
      ready_flows_(slots.sites(), course.periods() + kLanes),
      stay_flows_(earnings_.size()),
      weights_(blocks_for(std::max(width_, course.periods())) + 1) {
  const int home = slots.sites();
  for (int tick = 0; tick <= course.ticks(); ++tick) done_[cell(tick, home)] = 0;
  auto next = list.drives.begin();
  for (int j = 0; j < slots.sites(); ++j) {
    drives.first.push_back(length(drives.arcs));
    const auto add = [&](int tail, int ticks, double cost) {
      if (list.ticks[j].size() <= 0 || (tail != home && list.ticks[tail].size() <= 0)) return;
      const int lane = (length(drives.arcs) - drives.first.back()) % kLanes;
      if (lane == 0) blocks_.push_back({{0, 1, 2, 3, 4, 5, 6, 7}, {splat(kNever)}});
      blocks_.back().offsets[lane] = tail - std::min(ticks, lead_) * width_;
      drives.arcs.push_back({tail});
      costs_.push_back(cost);
    };
    const int first_block = length(blocks_);
    add(home, course.out[j].ticks, course.out[j].cost);
    if (course.returns[j] != 0) add(j, 0, 0);
    for (; next != list.drives.end() && next->head == j; ++next)
      add(next->tail, next->ticks, next->cost);
    if (length(blocks_) > first_block)
      calls_.push_back({j, list.ticks[j], first_block, length(blocks_) - first_block});
  }
  drives.first.push_back(length(drives.arcs));
}

void SoftTours::set_gains(std::span<const Multiplier> prices, double money_price,
                          double temperature) {
  warmth_ = static_cast<float>(money_price / temperature);
  const auto scaled = [&](double value) {
    return static_cast<float>(std::clamp(value / temperature, 1e-6 * kNever, -1e-6 * kNever));
  };
  for (const Call& call : calls_) {
    const Stays& stays = slots_.stays(call.site);
    for (int periods = stays.lengths.first; periods < stays.lengths.end; ++periods) {
      const int kind = stays.kind(periods);
      earnings_[kind] = scaled(prices[kind].price - money_price * periods * stays.period_cost);
    }
    for (int at = 0, arc = drives.first[call.site]; arc < drives.first[call.site + 1];
         ++at, ++arc) {
      blocks_[call.first_block + at / kLanes].gains.v[at % kLanes] =
          scaled(drives.arcs[arc].reward - money_price * costs_[arc]);
    }
  }
}

WAYSTOP_INLINED SoftTours::Soft SoftTours::soften(int blocks) {
  Floats most = weights_[0].v;
  for (int at = 1; at < blocks; ++at) most = lane_max(most, weights_[at].v);
  most = lane_max(most, __builtin_shufflevector(most, most, 4, 5, 6, 7, 0, 1, 2, 3));
  most = lane_max(most, __builtin_shufflevector(most, most, 2, 3, 0, 1, 6, 7, 4, 5));
  most = lane_max(most, __builtin_shufflevector(most, most, 1, 0, 3, 2, 5, 4, 7, 6));
  Floats totals{};
  for (int at = 0; at < blocks; ++at) totals += weights_[at].v = falloff(most - weights_[at].v);
  const float total = lane_sum(totals);
  return {std::max(kNever, most[0] + rough_log(total)), total};
}

WAYSTOP_INLINED SoftTours::Soft SoftTours::arrive(const Call& call, int tick) {
  const float* const row = &done_[cell(tick, 0)];
  for (int at = 0; at < call.blocks; ++at) {
    const Block& block = blocks_[call.first_block + at];
    const auto left = [&](int lane) { return row[block.offsets[lane]]; };
    weights_[at].v = block.gains.v +
                     Floats{left(0), left(1), left(2), left(3), left(4), left(5), left(6), left(7)};
  }
  return soften(call.blocks);
}

WAYSTOP_INLINED SoftTours::Soft SoftTours::stay(const Call& call, int period, Span lengths) {
  const float* const earnings = &earnings_[slots_.stays(call.site).kind(lengths.first)];
  const float* const ready = &ready_[call.site][column(period + 1 - lengths.first)];
  if (lengths.size() == 1) {
    weight(0) = 1;
    return {*ready + *earnings, 1};
  }
  const int blocks = blocks_for(lengths.size());
  for (int at = 0; at < blocks; ++at) {
    const Mask is_allowed = Mask{0, 1, 2, 3, 4, 5, 6, 7} < lengths.size() - at * kLanes;
    weights_[at].v = is_allowed
                         ? load<Floats>(ready + at * kLanes) + load<Floats>(earnings + at * kLanes)
                         : splat(kNever);
  }
  return soften(blocks);
}

SoftTours::Soft SoftTours::go_home() {
  const int blocks = blocks_for(length(calls_) + 1);
  std::fill_n(weights_.begin(), blocks, Lanes{splat(kNever)});
  for (int at = 0; at < length(calls_); ++at) {
    const auto [ticks, cost] = course_.back[calls_[at].site];
    if (ticks > course_.ticks()) continue;
    weight(at) = std::max(kNever, done_[cell(course_.ticks() - ticks, calls_[at].site)] -
                                      static_cast<float>(cost * warmth_));
  }
  return vectorised([&] { return soften(blocks); });
}

// Waiting is a hard choice. Otherwise each route would count once for each way to spend its slack.
WAYSTOP_INLINED void SoftTours::run_forward() {
  for (int tick = 0; tick < course_.ticks(); ++tick) {
    std::copy_n(&done_[cell(tick, 0)], width_, &done_[cell(tick + 1, 0)]);
    const int period = course_.period_at[tick];
    if (period == Course::kClosed) continue;
    for (const Call& call : calls_) {
      if (tick < call.ticks.first || tick >= call.ticks.end || course_.room[call.site][period] == 0)
        continue;
      ready_[call.site][column(period)] = arrive(call, tick).value;
      work += 20 + 12 * call.blocks;
    }
    for (const Call& call : calls_) {
      const Stays& stays = slots_.stays(call.site);
      const Span lengths = course_.lengths(stays, call.site, period);
      if (tick < call.ticks.first || tick >= call.ticks.end || lengths.size() <= 0) continue;
      float& value = done_[cell(tick + 1, call.site)];
      value = std::max(value + static_cast<float>(stays.wait_gain) * warmth_,
                       stay(call, period, lengths).value);
      work += 6 + 1.5 * lengths.size();
    }
    work += 3 * length(calls_);
  }
}

double SoftTours::forward(std::span<const Multiplier> prices, double money_price,
                          double temperature) {
  set_gains(prices, money_price, temperature);
  vectorised([&] { run_forward(); });
  const float value = go_home().value;
  return value > 1e-3F * kNever ? temperature * value : -kInfinity;
}

WAYSTOP_INLINED void SoftTours::spread_arrivals(const Call& call, int tick, float flow) {
  const float share = flow / arrive(call, tick).total;
  float* const row = &done_flows_[cell(tick, 0)];
  for (int at = 0; at < call.blocks; ++at) {
    Block& block = blocks_[call.first_block + at];
    const Floats flows = share * weights_[at].v;
    block.flows.v += flows;
    for (int lane = 0; lane < kLanes; ++lane) row[block.offsets[lane]] += flows[lane];
  }
  work += 35 + 35 * call.blocks;
}

WAYSTOP_INLINED void SoftTours::spread_stays(const Call& call, int tick) {
  const float flow = done_flows_[cell(tick + 1, call.site)];
  const int period = course_.period_at[tick];
  const Stays& stays = slots_.stays(call.site);
  const bool may_serve = period != Course::kClosed && tick < call.ticks.end;
  const Span lengths = may_serve ? course_.lengths(stays, call.site, period) : Span();
  const Soft served = lengths.size() > 0 ? stay(call, period, lengths) : Soft{kNever, 1};
  work += 30 + lengths.size();
  if (served.value < done_[cell(tick + 1, call.site)] || lengths.size() <= 0) {
    done_flows_[cell(tick, call.site)] += flow;
    return;
  }
  float* const ready = &ready_flows_[call.site][column(period + 1 - lengths.first)];
  float* const kinds = &stay_flows_[stays.kind(lengths.first)];
  if (lengths.size() == 1) {
    *ready += flow;
    *kinds += flow;
    return;
  }
  for (int at = 0; at < lengths.size(); at += kLanes) {
    const Floats flows = flow / served.total * weights_[at / kLanes].v;
    store(ready + at, load<Floats>(ready + at) + flows);
    store(kinds + at, load<Floats>(kinds + at) + flows);
  }
}

WAYSTOP_INLINED void SoftTours::run_backward() {
  for (int tick = course_.ticks() - 1; tick >= 0; --tick) {
    for (const Call& call : calls_) {
      if (done_flows_[cell(tick + 1, call.site)] >= kLeastFlow) spread_stays(call, tick);
    }
    const int period = course_.period_at[tick];
    for (int at = 0; at < length(calls_) && period != Course::kClosed; ++at) {
      const float flow = ready_flows_[calls_[at].site][column(period)];
      if (flow >= kLeastFlow) spread_arrivals(calls_[at], tick, flow);
    }
    work += 5 * length(calls_);
  }
}

void SoftTours::add_stays(std::span<double> supplied) const {
  for (int kind = 0; kind < length(supplied); ++kind) supplied[kind] += stay_flows_[kind];
}

void SoftTours::backward(double routes) {
  for (const std::span<float> flows :
       {std::span(done_flows_), ready_flows_.cells(), std::span(stay_flows_)})
    std::ranges::fill(flows, 0);
  money_ = 0;
  const float share = static_cast<float>(routes) / go_home().total;
  for (int at = 0; at < length(calls_); ++at) {
    const int last = course_.ticks() - course_.back[calls_[at].site].ticks;
    if (last < 0) continue;
    done_flows_[cell(last, calls_[at].site)] += share * weight(at);
    money_ += share * weight(at) * course_.back[calls_[at].site].cost;
  }
  vectorised([&] { run_backward(); });
  for (const Call& call : calls_) {
    for (int at = 0; DriveFlows::Arc & arc : drives.into(call.site)) {
      arc.flow = blocks_[call.first_block + at / kLanes].flows.v[at % kLanes];
      arc.mean_flow += tuning::kNewestFlow * (arc.flow - arc.mean_flow);
      money_ += arc.flow * costs_[drives.first[call.site] + at++];
    }
    const Stays& stays = slots_.stays(call.site);
    for (int periods = stays.lengths.first; periods < stays.lengths.end; ++periods)
      money_ += periods * stays.period_cost * stay_flows_[stays.kind(periods)];
  }
  for (Block& block : blocks_) block.flows = {};
}

}  // namespace waystop::rounds
