#include "bounds/branch_and_price/tree/master_block.h"

#include <utility>

#include "bounds/branch_and_price/tree/responses.h"
#include "bounds/branch_and_price/tuning.h"

namespace waystop {
namespace {

constexpr double kNegligible = 1e-9;

}  // namespace

MasterBlock::MasterBlock(Context& context, const Domain& domain, const Weights& base,
                         Responses* responses, int first, int end,
                         std::span<const double> potentials)
    : context_(context),
      base_(base),
      responses_(responses),
      first_(first),
      end_(end),
      scale_(tuning::kMasterUnit * context.incumbent.objective() / context.network.periods()),
      flow_(context.network, domain, first, end, potentials, scale_),
      lp_(first_program(domain), context.stop),
      first_layout_(lp_.columns()) {}

Program MasterBlock::first_program(const Domain& domain) {
  context_.stop.check();
  Program program = flow_.first_program();
  for (int t = first_; t < end_; ++t) program.add_row({1, 1});
  first_weights_row_ = length(program.rows());
  add_slacks(program, domain);
  risk_column_ = program.add_column({.cost = 1});
  return program;
}

int MasterBlock::link_row(int cell) const {
  return flow_.link_row(cell / context_.network.sites(), cell % context_.network.sites());
}

void MasterBlock::add_slacks(Program& program, const Domain& domain) {
  const Network& network = context_.network;
  first_slack_ = length(program.columns());
  for (int cell = first_ * network.sites(); cell < end_ * network.sites(); ++cell) {
    if (domain.upper.cells()[cell] == 0) continue;
    cells_.push_back(cell);

    for (const double sign : {1, -1, 1, -1})
      program.add_column({0, 0, kInfinity, {{link_row(cell), sign}}});
  }
}

void MasterBlock::stabilise(const Matrix<double>& centre, double width, double pull) {
  changed_ = true;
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

void MasterBlock::reprice() {
  changed_ = true;
  flow_.reprice(lp_);
}

double MasterBlock::slack_between(int first, int last) const {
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

double MasterBlock::cost(const Column& column, const Weights& weights) const {
  return context_.costs.cost(column.period, column.layout, weights[column.period]) / scale_;
}

double MasterBlock::cost(const Column& column) const {
  if (responses_ == nullptr) return cost(column, base_);
  return responses_->cost(column.period, column.layout) / scale_;
}

void MasterBlock::recost() {
  changed_ = true;
  for (int at = 0; at < lp_.columns() - first_layout_; ++at)
    lp_.set_cost(first_layout_ + at, cost(columns_[at]));
}

bool MasterBlock::add(int period, const Layout& layout) {
  if (!present_.emplace(period, layout).second) return false;
  columns_.push_back({period, layout, solves_});
  return true;
}

void MasterBlock::flush() {
  std::vector<Simplex::Column> fresh;
  for (const Column& column : std::span(columns_).subspan(lp_.columns() - first_layout_)) {
    std::vector<Simplex::Entry> entries = {{convexity_row(column.period), 1}};
    for (int j = 0; j < length(column.layout); ++j) {
      if (column.layout[j] == 0) continue;
      entries.push_back({flow_.link_row(column.period, j), -1.0 * column.layout[j]});
    }
    for (int row = 0; row < length(rows_); ++row) {
      const double change = cost(column, rows_[row].change);
      if (change != 0) entries.push_back({first_weights_row_ + row, -change});
    }
    fresh.push_back({cost(column), 0, kInfinity, std::move(entries)});
  }
  if (fresh.empty()) return;
  lp_.add_columns(fresh);
  changed_ = true;
}

void MasterBlock::restrict_to(const Domain& domain) {
  flush();
  changed_ = true;
  for (int at = 0; at < length(columns_); ++at) {
    const bool admitted = domain.admits(columns_[at].period, columns_[at].layout);
    lp_.set_bounds(first_layout_ + at, 0, admitted ? kInfinity : 0);
  }
}

void MasterBlock::drop_unused() {
  std::vector<int> gone;
  for (int at = 0; at < lp_.columns() - first_layout_; ++at) {
    if (columns_[at].last_used >= solves_ - tuning::kSolvesKept) continue;
    gone.push_back(first_layout_ + at);
    present_.erase({columns_[at].period, columns_[at].layout});
  }
  lp_.remove_columns(gone);
  gone.clear();
  for (int row = 0; row < length(rows_); ++row) {
    if (rows_[row].last_used < solves_ - tuning::kSolvesKept)
      gone.push_back(first_weights_row_ + row);
  }
  lp_.remove_rows(gone);
  const auto unused = [&](const auto& item) {
    return item.last_used < solves_ - tuning::kSolvesKept;
  };
  std::erase_if(columns_, unused);
  std::erase_if(rows_, unused);
}

bool MasterBlock::solve() {
  flush();
  if (!std::exchange(changed_, false)) return true;
  if (++solves_ % tuning::kSolvesBetweenDrops == 0) drop_unused();
  for (bool more = true; more; more = flow_.add_gaining_moves(lp_)) {
    changed_ = !lp_.solve();
    if (changed_) return false;
  }
  for (int at = 0; at < length(columns_); ++at) {
    if (lp_.in_basis(first_layout_ + at)) columns_[at].last_used = solves_;
  }
  for (int row = 0; row < length(rows_); ++row) {
    if (!lp_.is_slack(first_weights_row_ + row)) rows_[row].last_used = solves_;
  }
  return true;
}

bool MasterBlock::add_worst_weights(double margin) {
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
  changed_ = true;
  rows_.push_back({std::move(change), solves_});
  return true;
}

// An estimate of the engine's arrays and factors.
double MasterBlock::bytes() const {
  return 1000.0 * lp_.rows() + 250.0 * lp_.columns() +
         (8.0 * context_.network.sites() + 30.0 * length(rows_)) * length(columns_);
}

void MasterBlock::write_duals(Matrix<double>& duals) const {
  for (const int cell : cells_) duals.cells()[cell] = lp_.dual(link_row(cell)) * scale_;
}

void MasterBlock::copy_layouts_to(MasterBlock& other) const {
  for (const Column& column : columns_) {
    if (other.holds(column.period)) other.add(column.period, column.layout);
  }
}

// Made a true mixture here, whatever the engine's tolerances let through.
Weights MasterBlock::weights() const {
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

std::vector<MasterBlock::Part> MasterBlock::parts() const {
  std::vector<Part> parts;
  for (int at = 0; at < lp_.columns() - first_layout_; ++at) {
    const double share = lp_.value(first_layout_ + at);
    if (share > kNegligible) parts.push_back({columns_[at].period, &columns_[at].layout, share});
  }
  return parts;
}

}  // namespace waystop
