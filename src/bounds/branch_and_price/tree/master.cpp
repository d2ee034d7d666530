#include "bounds/branch_and_price/tree/master.h"

#include <atomic>
#include <utility>

#include "bounds/branch_and_price/flow/paths.h"
#include "bounds/branch_and_price/tuning.h"
#include "platform/parallel.h"

namespace waystop {
namespace {

/// The first period of each block. Worst weights tie all periods together, and so does a fleet
/// whose size is open.
std::vector<int> block_starts(const Context& context, const Domain& domain) {
  std::vector<int> starts = {0};
  if (context.model.adaptive() || domain.min_units < domain.max_units) return starts;
  const Network& network = context.network;
  bool has_nights = false;
  for (int t = 1; t < network.periods(); ++t) has_nights |= context.travel.closed_after(t - 1) >= 1;
  for (int t = 1; t < network.periods(); ++t) {
    const int periods = t - starts.back();
    const bool large = periods * network.sites() >= tuning::kLeastBlockCells;
    // After a long rest a unit can be anywhere, so little is lost by a cut there.
    const bool rested = has_nights ? context.travel.closed_after(t - 1) >= 1
                                   : periods >= tuning::kLeastBlockPeriods;
    if (large && (network.separates(t) || (context.long_horizon() && rested))) starts.push_back(t);
  }
  return starts;
}

/// The cuts that lose nothing, and one in the middle of each block that has another at an end.
std::vector<int> middles(const Network& network, std::span<const int> starts) {
  std::vector<int> others;
  for (int at = 0; at < length(starts); ++at) {
    const bool last = at + 1 == length(starts);
    const int first = starts[at];
    const int end = last ? network.periods() : starts[at + 1];
    if (network.separates(first)) others.push_back(first);
    const bool lossless = network.separates(first) && (last || network.separates(end));
    if (!lossless && end - first > 1) others.push_back((first + end) / 2);
  }
  return others;
}

/// Midway between the least and the greatest that the linking duals allow.
std::vector<double> potentials_for(const Network& network, const Domain& domain,
                                   const Matrix<double>& duals) {
  Matrix<double> serve(network.periods(), network.sites(), kInfinity);
  for (int t = 0; t < network.periods(); ++t) {
    for (int j = 0; j < network.sites(); ++j) {
      if (domain.upper[t][j] > 0) serve[t][j] = network.serve_cost(j) - duals[t][j];
    }
  }
  std::vector<double> potentials = costs_from_source(network, serve);
  const std::vector<double> to_sink = costs_to_sink(network, serve);
  for (int node = 0; node < network.sink(); ++node) {
    if (to_sink[node] < kInfinity)
      potentials[node] = (potentials[node] + to_sink[0] - to_sink[node]) / 2;
  }
  return potentials;
}

}  // namespace

RestrictedMaster::RestrictedMaster(Context& context, const Domain& domain, const Weights& base,
                                   Responses* responses, const Matrix<double>& duals)
    : context_(context),
      root_(domain),
      base_(base),
      responses_(responses),
      potentials_(potentials_for(context.network, domain, duals)) {
  const std::vector<int> starts = block_starts(context, domain);
  blocks_ = make_blocks(starts);
  if (std::ranges::all_of(starts, [&](int t) { return context.network.separates(t); })) return;
  // Each solve begins with a change of turns.
  resting_ = std::exchange(blocks_, make_blocks(middles(context.network, starts)));
}

RestrictedMaster::Blocks RestrictedMaster::make_blocks(std::span<const int> starts) const {
  Blocks blocks(starts.size());
  parallel_for(length(starts), kInfinity, [&](int at) {
    const int end = at + 1 < length(starts) ? starts[at + 1] : context_.network.periods();
    blocks[at] = std::make_unique<MasterBlock>(context_, root_, base_, responses_, starts[at], end,
                                               potentials_);
  });
  return blocks;
}

MasterBlock& RestrictedMaster::block_of(const Blocks& blocks, int period) {
  return **std::ranges::find_if(blocks, [&](const auto& block) { return block->holds(period); });
}

bool RestrictedMaster::add(int period, const Layout& layout) {
  if (!exact()) block_of(resting_, period).add(period, layout);
  const bool added = block_of(blocks_, period).add(period, layout);
  if (added) ++context_.tally.columns;
  return added;
}

void RestrictedMaster::recut(const Matrix<double>& duals) {
  if (exact()) return;
  std::ranges::copy(potentials_for(context_.network, root_, duals), potentials_.begin());
  std::swap(blocks_, resting_);
  parallel_for(length(blocks_), kInfinity, [&](int at) { blocks_[at]->reprice(); });
}

void RestrictedMaster::join_blocks() {
  resting_.clear();
  const Blocks apart = std::exchange(blocks_, make_blocks(std::array{0}));
  for (const auto& block : apart) block->copy_layouts_to(*blocks_.front());
}

bool RestrictedMaster::has_news() const {
  return std::ranges::any_of(blocks_, &MasterBlock::has_news);
}

void RestrictedMaster::restrict_to(const Domain& domain) {
  for (const auto& block : blocks_) block->restrict_to(domain);
  for (const auto& block : resting_) block->restrict_to(domain);
}

void RestrictedMaster::stabilise(const Matrix<double>& centre, double width, double pull) {
  for (const auto& block : blocks_) block->stabilise(centre, width, pull);
  for (const auto& block : resting_) block->stabilise(centre, width, pull);
}

bool RestrictedMaster::solve() {
  const Tally::Timer timer(context_.tally, Tally::kMaster);
  ++context_.tally.master_iterations;
  std::atomic<bool> solved = true;
  parallel_for(length(blocks_), kInfinity, [&](int at) {
    if (!blocks_[at]->solve()) solved = false;
  });
  return solved;
}

double RestrictedMaster::total(double (MasterBlock::*figure)() const) const {
  double all = 0;
  for (const auto& block : blocks_) all += std::invoke(figure, block);
  return all;
}

Matrix<double> RestrictedMaster::duals() const {
  Matrix<double> duals(context_.network.periods(), context_.network.sites());
  for (const auto& block : blocks_) block->write_duals(duals);
  return duals;
}

std::vector<RestrictedMaster::Part> RestrictedMaster::parts() const {
  std::vector<Part> parts;
  for (const auto& block : blocks_) std::ranges::copy(block->parts(), std::back_inserter(parts));
  return parts;
}

}  // namespace waystop
