#include "solve/branch_and_price/master.h"

namespace waystop {
namespace {

constexpr double kNegligible = 1e-9;
/// Columns and rows that have been idle for more solves than this are dropped.
constexpr int kSolvesKept = 30;

}  // namespace

// A row for each node of the network. A `done` node needs no balance, since serving is left out and
// the arcs from `done` are drawn on `ready`; its row is the tie instead.
RestrictedMaster::RestrictedMaster(Context& context, const Domain& domain, Weights base)
    : context_(context),
      base_(std::move(base)),
      scale_(context.incumbent.objective() / (100.0 * context.network.periods())),
      lp_(first_program(domain), context.stop),
      first_layout_(lp_.columns()) {
  lp_.add_spare_columns(std::move(moves_));
}

Program RestrictedMaster::first_program(const Domain& domain) {
  Program program;
  for (int node = 0; node <= context_.network.sink(); ++node) program.add_row({0, 0});
  first_convexity_row_ = length(program.rows());
  for (int t = 0; t < context_.network.periods(); ++t) program.add_row({1, 1});
  first_weights_row_ = length(program.rows());
  add_flow(program, domain);
  add_slacks(program, domain);
  risk_column_ = program.add_column({.cost = 1});
  return program;
}

// Few of the moves between sites are ever used, so they are kept as spares.
void RestrictedMaster::add_flow(Program& program, const Domain& domain) {
  const Network& network = context_.network;
  program.add_column({network.unit_cost() / scale_,
                      1.0 * domain.min_units,
                      1.0 * domain.max_units,
                      {{0, 1}, {network.sink(), -1}}});
  const auto add_arcs = [&](int node, double extra, const std::vector<Simplex::Entry>& entries) {
    network.for_each_arc(node, [&](int head, double cost) {
      Simplex::Column arc{(cost + extra) / scale_, 0, kInfinity, entries};
      arc.entries.push_back({head, 1});
      if (network.changes_site(node, head)) return moves_.push_back(std::move(arc));
      program.add_column(std::move(arc));
    });
  };
  for (int t = 0; t < network.periods(); ++t) {
    context_.stop.check();
    add_arcs(network.hub(t), 0, {{network.hub(t), -1}});
    for (int j = 0; j < network.sites(); ++j) {
      const int ready = network.ready(t, j);
      add_arcs(ready, 0, {{ready, -1}});
      if (domain.upper[t][j] == 0) continue;
      add_arcs(network.done(t, j), network.serve_cost(j), {{ready, -1}, {network.done(t, j), 1}});
    }
  }
}

void RestrictedMaster::add_slacks(Program& program, const Domain& domain) {
  const Network& network = context_.network;
  first_slack_ = length(program.columns());
  for (int cell = 0; cell < length(domain.upper.cells()); ++cell) {
    if (domain.upper.cells()[cell] == 0) continue;
    cells_.push_back(cell);
    const int tie = network.done(cell / network.sites(), cell % network.sites());
    for (const double sign : {1, -1, 1, -1}) program.add_column({0, 0, kInfinity, {{tie, sign}}});
  }
}

void RestrictedMaster::stabilise(const Matrix<double>& centre, double width, double pull) {
  for (int at = 0; at < length(cells_); ++at) {
    const int first = first_slack_ + 4 * at;
    const double dual = centre.cells()[cells_[at]];
    lp_.set_cost(first, dual / scale_);
    lp_.set_cost(first + 1, -dual / scale_);
    lp_.set_bounds(first, 0, pull);
    lp_.set_bounds(first + 1, 0, pull);
    lp_.set_cost(first + 2, (width + dual) / scale_);
    lp_.set_cost(first + 3, (width - dual) / scale_);
  }
}

double RestrictedMaster::slack_between(int first, int last) const {
  double total = 0;
  for (int at = 0; at < length(cells_); ++at) {
    double net = 0;
    for (int side = first; side < last; ++side) {
      net += (side % 2 == 0 ? 1 : -1) * lp_.value(first_slack_ + 4 * at + side);
    }
    total += std::abs(net);
  }
  return total;
}

double RestrictedMaster::cost(const Column& column, const Weights& weights) const {
  return context_.costs.cost(column.period, column.layout, weights[column.period]) / scale_;
}

bool RestrictedMaster::add(int period, const Layout& layout) {
  if (!present_.emplace(period, layout).second) return false;
  ++context_.tally.columns;
  columns_.push_back({period, layout, solves_});
  return true;
}

void RestrictedMaster::flush() {
  std::vector<Simplex::Column> fresh;
  for (const Column& column : std::span(columns_).subspan(lp_.columns() - first_layout_)) {
    std::vector<Simplex::Entry> entries = {{first_convexity_row_ + column.period, 1}};
    for (int j = 0; j < length(column.layout); ++j) {
      if (column.layout[j] == 0) continue;
      entries.push_back({context_.network.done(column.period, j), -1.0 * column.layout[j]});
    }
    for (int row = 0; row < length(rows_); ++row) {
      const double change = cost(column, rows_[row].change);
      if (change != 0) entries.push_back({first_weights_row_ + row, -change});
    }
    fresh.push_back({cost(column, base_), 0, kInfinity, std::move(entries)});
  }
  if (!fresh.empty()) lp_.add_columns(fresh);
}

void RestrictedMaster::restrict_to(const Domain& domain) {
  flush();
  for (int at = 0; at < length(columns_); ++at) {
    const bool admitted = domain.admits(columns_[at].period, columns_[at].layout);
    lp_.set_bounds(first_layout_ + at, 0, admitted ? kInfinity : 0);
  }
}

void RestrictedMaster::drop_unused() {
  std::vector<int> gone;
  for (int at = 0; at < lp_.columns() - first_layout_; ++at) {
    if (columns_[at].last_used >= solves_ - kSolvesKept) continue;
    gone.push_back(first_layout_ + at);
    present_.erase({columns_[at].period, columns_[at].layout});
  }
  lp_.remove_columns(gone);
  gone.clear();
  for (int row = 0; row < length(rows_); ++row) {
    if (rows_[row].last_used < solves_ - kSolvesKept) gone.push_back(first_weights_row_ + row);
  }
  lp_.remove_rows(gone);
  const auto unused = [&](const auto& item) { return item.last_used < solves_ - kSolvesKept; };
  std::erase_if(columns_, unused);
  std::erase_if(rows_, unused);
}

bool RestrictedMaster::solve() {
  const Tally::Timer timer(context_.tally, Tally::kMaster);
  ++context_.tally.master_iterations;
  flush();
  if (++solves_ % 10 == 0) drop_unused();
  if (!lp_.solve()) return false;
  for (int at = 0; at < length(columns_); ++at) {
    if (lp_.in_basis(first_layout_ + at)) columns_[at].last_used = solves_;
  }
  for (int row = 0; row < length(rows_); ++row) {
    if (!lp_.is_slack(first_weights_row_ + row)) rows_[row].last_used = solves_;
  }
  return true;
}

bool RestrictedMaster::add_worst_weights(double margin) {
  ByOutcome mixed(base_.size());
  for (const Part& part : parts()) {
    const std::vector<double> costs = context_.costs.by_outcome(part.period, *part.layout);
    mixed[part.period].resize(costs.size());
    for (int at = 0; at < length(costs); ++at) mixed[part.period][at] += part.share * costs[at];
  }
  Weights change = context_.model.heaviest(mixed);
  add_scaled(change, base_, -1);
  if (weighted_sum(change, mixed) <= lp_.value(risk_column_) * scale_ + margin) return false;
  std::vector<Simplex::Entry> entries = {{risk_column_, 1}};
  for (int at = 0; at < lp_.columns() - first_layout_; ++at) {
    const double more = cost(columns_[at], change);
    if (more != 0) entries.push_back({first_layout_ + at, -more});
  }
  lp_.add_row(0, kInfinity, entries);
  rows_.push_back({std::move(change), solves_});
  return true;
}

Matrix<double> RestrictedMaster::duals() const {
  const Network& network = context_.network;
  Matrix<double> duals(network.periods(), network.sites());
  for (const int cell : cells_) {
    duals.cells()[cell] =
        lp_.dual(network.done(cell / network.sites(), cell % network.sites())) * scale_;
  }
  return duals;
}

// Made a true mixture here, whatever the engine's tolerances let through.
Weights RestrictedMaster::weights() const {
  std::vector<double> shares;
  for (int row = 0; row < length(rows_); ++row) {
    const double dual = lp_.dual(first_weights_row_ + row);
    shares.push_back(dual > kNegligible ? dual : 0);
  }
  const double total = std::max(1.0, sum(shares));
  Weights weights = base_;
  for (int row = 0; row < length(rows_); ++row) {
    if (shares[row] > 0) add_scaled(weights, rows_[row].change, shares[row] / total);
  }
  for (std::vector<double>& period : weights) {
    for (double& weight : period) weight = weight > 1e-14 ? weight : 0;
  }
  return weights;
}

std::vector<RestrictedMaster::Part> RestrictedMaster::parts() const {
  std::vector<Part> parts;
  for (int at = 0; at < lp_.columns() - first_layout_; ++at) {
    const double share = lp_.value(first_layout_ + at);
    if (share > kNegligible) parts.push_back({columns_[at].period, &columns_[at].layout, share});
  }
  return parts;
}

}  // namespace waystop
