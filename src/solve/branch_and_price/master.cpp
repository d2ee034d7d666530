#include "solve/branch_and_price/master.h"

#include <atomic>
#include <utility>

#include "solve/tuning.h"
#include "support/parallel.h"

namespace waystop {
namespace {

/// The first period of each block. Worst weights tie all periods together, and so does a fleet
/// whose size is open.
std::vector<int> block_starts(const Context& context, const Domain& domain) {
  std::vector<int> starts = {0};
  if (context.model.adaptive() || domain.min_units < domain.max_units) return starts;
  const Network& network = context.network;
  const std::span<const double> closed = context.travel.closed_time();
  const bool has_nights =
      !closed.empty() &&
      std::ranges::any_of(closed.first(closed.size() - 1), [](double time) { return time >= 1; });
  for (int t = 1; t < network.periods(); ++t) {
    const int periods = t - starts.back();
    const bool large = periods * network.sites() >= tuning::kLeastBlockCells;
    // After a long rest a unit can be anywhere, so little is lost by a cut there.
    const bool rested = has_nights ? closed[t - 1] >= 1 : periods >= tuning::kLeastBlockPeriods;
    if (large && (network.separates(t) || (context.long_horizon() && rested))) starts.push_back(t);
  }
  return starts;
}

}  // namespace

RestrictedMaster::RestrictedMaster(Context& context, const Domain& domain, const Weights& base,
                                   std::vector<double> potentials)
    : context_(context), root_(domain), base_(base), potentials_(std::move(potentials)) {
  make_blocks(block_starts(context, domain));
}

void RestrictedMaster::make_blocks(std::span<const int> starts) {
  const Network& network = context_.network;
  exact_ = std::ranges::all_of(starts, [&](int t) { return network.separates(t); });
  blocks_.resize(starts.size());
  block_at_.clear();
  for (int at = 0; at < length(starts); ++at) {
    const int end = at + 1 < length(starts) ? starts[at + 1] : network.periods();
    blocks_[at] =
        std::make_unique<MasterBlock>(context_, root_, base_, starts[at], end, potentials_);
    block_at_.resize(end, at);
  }
}

bool RestrictedMaster::join_blocks() {
  if (exact_) return false;
  const std::vector<std::unique_ptr<MasterBlock>> apart = std::exchange(blocks_, {});
  make_blocks(std::array{0});
  for (const auto& block : apart) block->copy_layouts_to(*blocks_.front());
  return true;
}

bool RestrictedMaster::has_news() const {
  return std::ranges::any_of(blocks_, &MasterBlock::has_news);
}

void RestrictedMaster::restrict_to(const Domain& domain) {
  for (const auto& block : blocks_) block->restrict_to(domain);
}

void RestrictedMaster::stabilise(const Matrix<double>& centre, double width, double pull) {
  for (const auto& block : blocks_) block->stabilise(centre, width, pull);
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
