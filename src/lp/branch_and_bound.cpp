#include "lp/branch_and_bound.h"

#include <cmath>

namespace waystop {
namespace {

constexpr double kWholeTolerance = 1e-6;
/// A whole solution whose bound is this near the cutoff falls short of it only by rounding.
constexpr double kBoundNoise = 1e-8;

}  // namespace

BranchAndBound::BranchAndBound(const Program& program, const Program& core, Judge judge,
                               const Stop& stop)
    : program_(program),
      judge_(std::move(judge)),
      relaxation_(program, stop),
      current_(Node{-kInfinity, nullptr}) {
  if (&core != &program) core_.emplace(core, stop);
  for (int at = 0; at < length(core.columns()); ++at) {
    const Program::Column& column = core.columns()[at];
    if (column.rank > 0) whole_.push_back(at);
    if (column.lower > column.upper) current_.reset();
  }
  std::ranges::stable_sort(whole_, {}, [&](int at) { return core.columns()[at].rank; });
}

double BranchAndBound::bound() const {
  return std::min({closed_bound_, current_ ? current_->bound : kInfinity,
                   open_.empty() ? kInfinity : open_.begin()->first});
}

std::pair<double, double> BranchAndBound::bounds_of(int column) const {
  const auto found = narrowed_.find(column);
  if (found != narrowed_.end()) return found->second;
  return {program_.columns()[column].lower, program_.columns()[column].upper};
}

void BranchAndBound::set_bounds(int column, double lower, double upper) {
  relaxation_.set_bounds(column, lower, upper);
  if (core_) core_->set_bounds(column, lower, upper);
}

void BranchAndBound::enter(const Node& node) {
  for (const auto& [at, bounds] : narrowed_)
    set_bounds(at, program_.columns()[at].lower, program_.columns()[at].upper);
  narrowed_.clear();
  for (const Branch* branch = node.branch.get(); branch != nullptr; branch = branch->parent.get())
    narrowed_.try_emplace(branch->column, branch->lower, branch->upper);
  for (const auto& [at, bounds] : narrowed_) set_bounds(at, bounds.first, bounds.second);
}

Relaxation::Verdict BranchAndBound::solve() {
  using enum Relaxation::Verdict;
  const Relaxation::Verdict first = relaxation_.solve();
  if (first == kOptimal) return first;
  if ((core_ ? core_->solve() : first) == kInfeasible) return kInfeasible;
  const Relaxation::Verdict second = relaxation_.solve_afresh();
  return second == kInfeasible && core_ ? kFailed : second;
}

bool BranchAndBound::step() {
  const bool fresh = !cut_here_;
  work_on(current_.value());
  return fresh;
}

void BranchAndBound::work_on(Node& node) {
  if (node.bound >= judge_.cutoff()) return close(node.bound);
  enter(node);
  const Relaxation::Verdict verdict = solve();
  if (verdict == Relaxation::Verdict::kInfeasible) return close(kInfinity);
  const bool solved = verdict == Relaxation::Verdict::kOptimal;
  const double gain = std::max(0.0, relaxation_.bound() - node.bound);
  if (solved && node.branch && !cut_here_) learn(*node.branch, gain);
  node.bound = std::max(node.bound, relaxation_.bound());
  if (node.bound >= judge_.cutoff()) return close(node.bound);
  if (solved) {
    const std::optional<int> column = fractional_column();
    if (column && add_cuts(gain)) return;
    if (column) return branch_on(*column);
    if (judge_.take(relaxation_.values())) return;
    const double cutoff = judge_.cutoff();
    if (node.bound >= cutoff - kBoundNoise * std::abs(cutoff) || cutoff == -kInfinity)
      return close(node.bound);
  }
  // The engine's answer was poor. Narrower bounds make the next one easier.
  const std::optional<int> column = unfixed_column();
  column ? branch_on(*column) : close(node.bound);
}

/// False if there are none, or if the last, which gained `gain`, did not pay.
bool BranchAndBound::add_cuts(double gain) {
  const double gap = judge_.cutoff() - current_.value().bound;
  if (!judge_.separate || (cut_here_ && gain < judge_.cutting_pays * gap)) return false;
  std::vector<CuttingPlane> cuts = judge_.separate(relaxation_.values());
  if (cuts.empty()) return false;
  relaxation_.add_cuts(std::move(cuts));
  cut_here_ = true;
  return true;
}

void BranchAndBound::learn(const Branch& branch, double gain) {
  if (branch.distance < kWholeTolerance || !std::isfinite(gain)) return;
  for (Pseudocost* known : {&pseudocosts_[branch.column], &average_}) {
    known->gain.at(branch.up ? 1 : 0) += gain / branch.distance;
    ++known->trials.at(branch.up ? 1 : 0);
  }
}

double BranchAndBound::expected_gain(int column, double fraction) const {
  const auto found = pseudocosts_.find(column);
  double product = 1;
  for (const int side : {0, 1}) {
    const double usual =
        average_.gain.at(side) > 0 ? average_.gain.at(side) / average_.trials.at(side) : 1;
    const bool tried = found != pseudocosts_.end() && found->second.trials.at(side) > 0;
    const double rate = tried ? found->second.gain.at(side) / found->second.trials.at(side) : usual;
    product *= std::max(rate, 1e-3 * usual) * (side == 1 ? 1 - fraction : fraction);
  }
  return product;
}

std::optional<int> BranchAndBound::fractional_column() const {
  std::optional<int> best;
  double most = 0;
  for (const int at : whole_) {
    if (best && program_.columns()[at].rank > program_.columns()[*best].rank) break;
    const double value = relaxation_.values()[at];
    if (std::abs(value - std::round(value)) < kWholeTolerance) continue;
    const auto [lower, upper] = bounds_of(at);
    const double gain = expected_gain(at, value - std::floor(value));
    if (lower == upper || (best && gain <= most)) continue;
    best = at;
    most = gain;
  }
  return best;
}

std::optional<int> BranchAndBound::unfixed_column() const {
  const auto found = std::ranges::find_if(
      whole_, [&](int at) { return bounds_of(at).first < bounds_of(at).second; });
  return found == whole_.end() ? std::nullopt : std::optional(*found);
}

void BranchAndBound::branch_on(int column) {
  Node& node = current_.value();
  const auto [lower, upper] = bounds_of(column);
  const double value = std::fmax(lower, std::fmin(upper, relaxation_.values()[column]));
  const double split = std::min(std::floor(value), upper - 1);
  auto near = std::make_shared<const Branch>(
      Branch{node.branch, column, lower, split, false, value - split});
  auto far = std::make_shared<const Branch>(
      Branch{node.branch, column, split + 1, upper, true, split + 1 - value});
  if (far->distance <= near->distance) std::swap(near, far);
  open_.emplace(node.bound, std::move(far));
  node.branch = std::move(near);
  cut_here_ = false;
}

void BranchAndBound::close(double bound) {
  closed_bound_ = std::min(closed_bound_, bound);
  current_.reset();
  cut_here_ = false;
  if (open_.empty()) return;
  current_ = {open_.begin()->first, open_.begin()->second};
  open_.erase(open_.begin());
  if (current_->bound >= judge_.cutoff()) open_.clear();
}

}  // namespace waystop
