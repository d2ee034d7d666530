#include "bounds/branch_and_price/tree/flow_columns.h"

#include <tuple>

namespace waystop {
namespace {

/// Well past the engine's own tolerance, so that no column is ever added twice.
constexpr double kLeastGain = 1e-7;

}  // namespace

Program::Column FlowColumns::arc(int tail, int head, double cost) const {
  const int t = network_.period_of(tail);
  const int site = tail - network_.done(t, 0);
  if (site < 0) return {cost / scale_, 0, kInfinity, {{row(tail), -1}, {row(head), 1}}};
  return {(cost + network_.serve_cost(site)) / scale_,
          0,
          kInfinity,
          {{row(network_.ready(t, site)), -1}, {row(tail), 1}, {row(head), 1}}};
}

// The fleet enters at the first hub. A unit may pass from there, at the difference in potential, to
// any node that an arc from an earlier period leads to.
void FlowColumns::add_entrances(Program& program) const {
  const int hub = network_.hub(first_);
  const double unit_cost =
      (first_ == 0 ? network_.unit_cost() + potentials_.back() : 0) + potentials_[hub];
  program.add_column({unit_cost / scale_,
                      1.0 * domain_.min_units,
                      1.0 * domain_.max_units,
                      {{row(hub), 1}, {rows() - 1, -1}}});
  if (network_.separates(first_)) return;
  std::vector<char> entered(rows());
  for (int tail = 0; tail < hub; ++tail) {
    const auto note = [&](const Network::Arc& arc) {
      if (const int head = row(tail + arc.offset); head > 0 && head < rows() - 1) entered[head] = 1;
    };
    const std::span<const Network::Arc> arcs = network_.shared_arcs(tail);
    if (!arcs.empty() && tail + arcs.back().offset > hub) std::ranges::for_each(arcs, note);
    note(network_.own_arc(tail));
  }
  for (int head = hub + 1; head < network_.hub(end_); ++head) {
    if (entered[row(head)] == 0 || potentials_[head] == kInfinity) continue;
    program.add_column(arc(hub, head, potentials_[head] - potentials_[hub]));
  }
}

// All arcs that leave the block become one, to its last hub.
void FlowColumns::add_arcs(Program& program, int tail) const {
  const int last = network_.hub(end_);
  const int site = tail - network_.done(network_.period_of(tail), 0);
  double leaving = kInfinity;
  network_.for_each_arc(tail, [&](int head, double cost) {
    const int to = network_.site_if_ready(head);
    if (head >= last) {
      if (potentials_[head] < kInfinity) leaving = std::min(leaving, cost - potentials_[head]);
    } else if (site < 0 || to < 0 || to == site) {
      program.add_column(arc(tail, head, cost));
    }
  });
  if (leaving < kInfinity) program.add_column(arc(tail, last, leaving));
}

Program FlowColumns::first_program() const {
  Program program;
  for (int at = 0; at < rows(); ++at) program.add_row({0, 0});
  add_entrances(program);
  for (int t = first_; t < end_; ++t) {
    add_arcs(program, network_.hub(t));
    for (int j = 0; j < network_.sites(); ++j) {
      add_arcs(program, network_.ready(t, j));
      if (domain_.upper[t][j] > 0) add_arcs(program, network_.done(t, j));
    }
  }
  return program;
}

void FlowColumns::reprice(Simplex& program) const {
  const Program fresh = first_program();
  for (int at = 0; at < length(fresh.columns()); ++at)
    program.set_cost(at, fresh.columns()[at].cost);
}

bool FlowColumns::add_gaining_moves(Simplex& program) const {
  const std::span<const double> duals = program.duals();
  std::vector<Program::Column> moves;
  for (int t = first_; t < end_; ++t) {
    for (int j = 0; j < network_.sites(); ++j) {
      if (domain_.upper[t][j] == 0) continue;
      const int tail = network_.done(t, j);
      double least = (duals[row(tail)] - duals[row(network_.ready(t, j))] - kLeastGain) * scale_ -
                     network_.serve_cost(j);
      const Network::Arc* best = nullptr;
      for (const Network::Arc& move : network_.shared_arcs(tail)) {
        if (tail + move.offset >= network_.hub(end_)) break;
        const double reduced = move.cost - duals[row(tail + move.offset)] * scale_;
        if (reduced < least) std::tie(least, best) = std::pair(reduced, &move);
      }
      if (best != nullptr) moves.push_back(arc(tail, tail + best->offset, best->cost));
    }
  }
  if (!moves.empty()) program.add_unindexed_columns(moves);
  return !moves.empty();
}

}  // namespace waystop
