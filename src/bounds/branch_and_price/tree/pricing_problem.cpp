#include "bounds/branch_and_price/tree/pricing_problem.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "bounds/branch_and_price/rough/rough_ascent.h"
#include "bounds/branch_and_price/tuning.h"

namespace waystop {
namespace {

/// The whole counts nearest to `mean` with about the same total.
Layout round_layout(std::span<const double> mean, int max_units) {
  Layout layout(mean.size());
  std::vector<std::pair<double, int>> remainders;
  for (int j = 0; j < length(mean); ++j) {
    layout[j] = static_cast<int>(mean[j] + 1e-9);
    if (mean[j] - layout[j] > 1e-9) remainders.emplace_back(layout[j] - mean[j], j);
  }
  std::ranges::sort(remainders);
  const int units = std::min(static_cast<int>(std::lround(sum(mean))), max_units);
  for (int at = 0, left = units - sum(layout); at < std::min(left, length(remainders)); ++at) {
    ++layout[remainders[at].second];
  }
  return layout;
}

}  // namespace

PricingProblem::PricingProblem(Context& context, int period, const Distribution& distribution,
                               Multipliers start, std::span<const int> upper, Responses* responses)
    : context_(context),
      period_(period),
      upper_(upper.begin(), upper.end()),
      responses_(responses),
      nodes_(1),
      scratch_(upper.size()) {
  reweigh(distribution);
  nodes_[0].multipliers = std::make_unique<Multipliers>(std::move(start));
  nodes_[0].cut = PackedCut({0, std::vector<SiteGain>(upper.size())});
}

void PricingProblem::prune() {
  nodes_.resize(1);
  nodes_.shrink_to_fit();
  nodes_[0].below = unpacked_node_ = -1;
  last_duals_.clear();
  frontier_ = {};
  known_ = {};
  ids_ = {};
  tree_bytes_ = warm_start_bytes_ = 0;
}

void PricingProblem::reweigh(const Distribution& distribution) {
  if (table_ == distribution.tables[period_]) return;
  table_ = distribution.tables[period_];
  weights_ = distribution.weights[period_];
  suits_rough_ = responses_ == nullptr && RoughTable::suits(context_.reach, *table_);
  ++weighing_;
  last_duals_.clear();
  for (Known& known : known_) known.cost = -1;
}

int PricingProblem::remember(std::span<const int> layout) {
  if (const auto entry = ids_.find(layout); entry != ids_.end()) return entry->second;
  known_.push_back({Layout(layout.begin(), layout.end()), -1});
  tree_bytes_ += 2 * (std::ssize(std::as_bytes(layout)) + 80);
  return ids_[known_.back().layout] = length(known_) - 1;
}

double PricingProblem::threshold() const {
  return answer_.best.front().first - request_->tolerance;
}

void PricingProblem::note(int id) {
  Known& known = known_[id];
  if (known.cost < 0) known.cost = context_.costs.cost(period_, known.layout, weights_);
  const double duals = dot(known.layout, request_->duals);
  std::pair entry(known.cost + duals, id);
  auto& best = answer_.best;
  if (length(best) == tuning::kBestKept && entry >= best.back()) return;
  if (std::ranges::count(best, id, &std::pair<double, int>::second) > 0) return;
  if (responses_ != nullptr) {
    const double enough = best.empty() ? kInfinity : best.front().first - duals;
    entry.first = responses_->cost(period_, known.layout, enough) + duals;
  }
  best.insert(std::ranges::lower_bound(best, entry), entry);
  if (length(best) > tuning::kBestKept) best.pop_back();
}

void PricingProblem::rank_known() {
  const Choices& choices = request_->choices;
  remember(choices.lower);
  for (int id = 0; id < length(known_); ++id) {
    const Layout& layout = known_[id].layout;
    int outside = 0;
    for (int j = 0; j < length(layout); ++j) {
      outside |= (layout[j] - choices.lower[j]) | (choices.upper[j] - layout[j]);
    }
    if (outside >= 0 && sum(layout) <= choices.max_units) note(id);
  }
}

Quotas PricingProblem::narrow(int node, Choices choices) const {
  Quotas quotas(context_.regions.value(), std::move(choices));
  for (; nodes_[node].parent >= 0; node = nodes_[node].parent) {
    const Node& parent = nodes_[nodes_[node].parent];
    quotas.take_side(parent.split, node != parent.below);
  }
  return quotas;
}

// A node's cut must also cover sites that only today's request closes.
Counts PricingProblem::open_sites(int node) const {
  Counts open(1, length(upper_));
  std::ranges::copy(narrow(node, {Layout(upper_.size()), upper_}).sites().upper, open[0].begin());
  return open;
}

const Multipliers& PricingProblem::multipliers_of(int node) const {
  while (!nodes_[node].multipliers) node = nodes_[node].parent;
  return *nodes_[node].multipliers;
}

TablePtr PricingProblem::table_of(int node) const {
  if (responses_ == nullptr) return table_;
  while (node >= 0 && !nodes_[node].table) node = nodes_[node].parent;
  return node < 0 ? table_ : nodes_[node].table;
}

int PricingProblem::nearest_cut(int node) const {
  while (nodes_[node].cut.empty()) node = nodes_[node].parent;
  return node;
}

const Cut& PricingProblem::cut_of(int node) {
  if (std::exchange(unpacked_node_, node) != node) nodes_[node].cut.unpack(unpacked_);
  return unpacked_;
}

void PricingProblem::keep(int node, const Cut& cut) {
  Node& here = nodes_[node];
  tree_bytes_ -= here.cut.bytes();
  here.cut = PackedCut(cut);
  here.weighing = weighing_;
  tree_bytes_ += here.cut.bytes();
  unpacked_node_ = -1;
  if (context_.debug_solution) check_cut(node, cut_of(node));
}

void PricingProblem::check_cut(int node, const Cut& cut) const {
  const std::span<const int> layout = context_.debug_solution->counts[period_];
  const Counts open = open_sites(node);
  for (int j = 0; j < length(layout); ++j) {
    if (layout[j] > 0 && open[0][j] == 0) return;
  }
  const double cost = responses_ != nullptr ? responses_->ceiling(period_, layout)
                                            : context_.costs.cost(period_, layout, weights_);
  DebugSolution::check_below(cut.bound(layout), cost, "a period's cut");
}

// Remakes a node's cut for the current weights.
void PricingProblem::refresh(int node) {
  context_.stop.check();
  Cut cut = cut_of(node);
  Counts anchors = open_sites(node);
  for (int j = 0; j < anchors.columns(); ++j) {
    if (anchors[0][j] > 0) anchors[0][j] = cut.gains[j].anchor;
  }
  make_cut(context_.reach, *table_, carry_over(multipliers_of(node), *table_), anchors[0], cut);
  keep(node, cut);
}

// Goes down the tree as it stands, as far as the nodes that their cuts settle and the leaves.
void PricingProblem::walk(int node, int cut_from, double bound, Quotas& quotas) {
  const Node& here = nodes_[node];
  if (!here.cut.empty()) cut_from = node;
  if (!here.cut.empty() && here.weighing != weighing_) refresh(node);
  // Along a chain of fixings, only the leaves need a bound of their own.
  if (cut_from == node || here.below < 0 || quotas.sites().room() <= 0 ||
      quotas.sites().only_one()) {
    bound = std::max(bound, quotas.choose(cut_of(cut_from), request_->duals, scratch_));
  }
  if (bound >= answer_.best.front().first) return;
  if (bound < threshold() && quotas.sites().only_one()) {
    note(remember(quotas.sites().lower));
  } else if (bound >= threshold() || here.below < 0) {
    frontier_.emplace(bound, node);
  } else {
    for (const bool above : {false, true}) {
      quotas.take_side(here.split, above);
      walk(here.below + (above ? 1 : 0), cut_from, bound, quotas);
      quotas.undo();
    }
  }
}

VolumeAlgorithm PricingProblem::start_ascent(int node, const Quotas& quotas) {
  Multipliers start = carry_over(multipliers_of(node), *table_);
  if (context_.reach.stiff()) {
    if (const auto [least, most] = quotas.totals(); least == most || node != 0) {
      fit_to_fleet(start, *table_, context_.reach, most);
    }
  }
  VolumeAlgorithm ascent(context_.reach, {table_of(node)}, {std::move(start)}, open_sites(node),
                         tuning::kNodeVolume);
  const Cut& last = cut_of(nearest_cut(node));
  for (int j = 0; j < length(upper_); ++j) {
    ascent.expect(0, j, std::max(last.gains[j].anchor, quotas.sites().lower[j]));
  }
  return ascent;
}

VolumeAlgorithm::Choose PricingProblem::chooser(const Quotas& quotas) const {
  return [this, &quotas](const std::vector<Cut>& cuts, Counts& counts) {
    context_.stop.check();
    return quotas.choose(cuts[0], request_->duals, counts[0]);
  };
}

PricingProblem::Tightened PricingProblem::result_of(const VolumeAlgorithm& ascent) {
  const std::span<const int> layout = ascent.counts()[0];
  const std::span<const double> mean = ascent.mean_counts()[0];
  return {ascent.multipliers(0), ascent.cuts()[0], ascent.bound(),
          Layout(layout.begin(), layout.end()), std::vector(mean.begin(), mean.end())};
}

std::optional<PricingProblem::Tightened> PricingProblem::wander(int node, const Quotas& quotas,
                                                                double enough) {
  VolumeAlgorithm ascent = start_ascent(node, quotas);
  const VolumeAlgorithm::Choose choose = chooser(quotas);
  const bool weighing = responses_ != nullptr;
  const tuning::Wander& schedule = weighing ? tuning::kWeighingWander : tuning::kNodeWander;
  double first = -kInfinity;
  TablePtr table;
  for (int step = 0; step < schedule.steps && ascent.bound() < enough; ++step) {
    if (weighing && step > 0 && step % tuning::kStepsPerNodeWeights == 0) {
      table = responses_->heavier(period_, table ? *table : *table_of(node), ascent);
      ascent.reweigh({table});
    }
    ascent.wander(choose, schedule, step);
    if (step == 0) first = ascent.bound();
  }
  if (ascent.bound() < first - tuning::kWanderLoss * scale()) return std::nullopt;
  Tightened leaf = result_of(ascent);
  leaf.table = std::move(table);
  return leaf;
}

std::optional<PricingProblem::Tightened> PricingProblem::wander_roughly(int node,
                                                                        const Quotas& quotas,
                                                                        double enough) {
  context_.stop.check();
  if (!rough_) rough_.emplace(context_.reach, *table_);
  RoughAscent ascent =
      ascend_roughly(*rough_, carry_over(multipliers_of(node), *table_), quotas, request_->duals,
                     tuning::kTypicalMultiplier * context_.reach.dearest(), enough);
  if (ascent.loss > tuning::kWanderLoss * scale()) return std::nullopt;
  const Counts open = open_sites(node);
  for (int j = 0; j < length(upper_); ++j) {
    if (open[0][j] > 0) ascent.anchors[j] = std::max(ascent.anchors[j], 1);
  }
  Tightened leaf{.multipliers = std::move(ascent.multipliers),
                 .layout = Layout(upper_.size()),
                 .mean = std::move(ascent.mean)};
  make_cut(context_.reach, *table_, leaf.multipliers, ascent.anchors, leaf.cut);
  leaf.bound = quotas.choose(leaf.cut, request_->duals, leaf.layout);
  return leaf;
}

// Moves a leaf's multipliers until its cut settles it with a margin for later requests, or stalls.
PricingProblem::Tightened PricingProblem::tighten(int node, const Quotas& quotas) {
  const double enough = threshold() + tuning::kLeafMargin * scale();
  if (node != 0 && !context_.reach.stiff() && ++wander_credit_ > 0) {
    const bool roughly = suits_rough_ && RoughChoice::suits(quotas.sites());
    std::optional<Tightened> leaf =
        roughly ? wander_roughly(node, quotas, enough) : wander(node, quotas, enough);
    wander_credit_ = std::min(wander_credit_, tuning::kMostWanderCredit) -
                     (leaf ? 0 : tuning::kFailedWanderDebit);
    if (leaf) return std::move(*leaf);
  }
  VolumeAlgorithm ascent = start_ascent(node, quotas);
  const VolumeAlgorithm::Choose choose = chooser(quotas);
  const int most_steps = node == 0 ? tuning::kRootSteps : tuning::kNodeSteps;
  for (int step = 0; step < most_steps && ascent.bound() < enough; ++step) {
    ascent.step(choose, enough + tuning::kNodeAim * scale());
  }
  return result_of(ascent);
}

// True if that was new work, and false if the tree had more below it already.
bool PricingProblem::open_lowest() {
  const auto [bound, node] = frontier_.top();
  frontier_.pop();
  Quotas quotas = narrow(node, request_->choices);
  const bool fresh = nodes_[node].below < 0 && !quotas.sites().only_one();
  fresh ? work_on(node, bound, quotas) : walk(node, nearest_cut(node), bound, quotas);
  return fresh;
}

void PricingProblem::work_on(int node, double bound, Quotas& quotas) {
  ++context_.tally.pricing_nodes;
  Tightened leaf = tighten(node, quotas);
  Node& here = nodes_[node];
  keep(node, leaf.cut);
  if (here.multipliers || static_cast<double>(warm_start_bytes_) < warm_start_limit_) {
    if (!here.multipliers) warm_start_bytes_ += leaf.multipliers.bytes();
    here.multipliers = std::make_unique<Multipliers>(std::move(leaf.multipliers));
    if (leaf.table) here.table = leaf.table;
  }
  if (leaf.bound < threshold()) {
    const Layout rounded = round_layout(leaf.mean, quotas.sites().max_units);
    if (leaf.cut.bound(rounded) + dot(rounded, request_->duals) < threshold())
      note(remember(rounded));
  }
  if (leaf.bound < threshold()) fix_and_branch(node, quotas, leaf);
  walk(node, node, std::max(bound, leaf.bound), quotas);
}

// Each fixing is a split whose other side the node's cut settles, so other duals can reopen it.
void PricingProblem::fix_and_branch(int node, Quotas quotas, const Tightened& leaf) {
  if (context_.reach.stiff()) {
    if (const auto [least, most] = quotas.totals(); least < most) {
      const auto wanted = static_cast<int>(std::ceil(sum(leaf.mean) - tuning::kLeastDoubt));
      branch(node, quotas.split_total(std::clamp(wanted - 1, least, most - 1)));
      return;
    }
  }
  const double room = threshold() - leaf.bound + tuning::kFixingMargin * scale();
  for (const auto& [split, above] : quotas.fixings(leaf.cut, request_->duals, leaf.layout, room)) {
    node = branch(node, split) + (above ? 1 : 0);
    quotas.take_side(split, above);
  }
  if (!quotas.sites().only_one()) branch(node, quotas.split(leaf.mean, leaf.cut));
}

int PricingProblem::branch(int node, const Split& split) {
  nodes_[node].split = split;
  nodes_[node].below = length(nodes_);
  nodes_.emplace_back().parent = node;
  nodes_.emplace_back().parent = node;
  tree_bytes_ += 2 * sizeof(Node);
  return nodes_[node].below;
}

bool PricingProblem::repeats(const Request& request) const {
  return std::ranges::equal(request.duals, last_duals_) && request.choices == last_choices_;
}

void PricingProblem::begin() {
  last_duals_.assign(request_->duals.begin(), request_->duals.end());
  last_choices_ = request_->choices;
  answer_.best.clear();
  frontier_ = {};
  rank_known();
  Quotas quotas = narrow(0, request_->choices);
  walk(0, 0, -kInfinity, quotas);
}

PricingProblem::Answer PricingProblem::solve(const Request& request) {
  request_ = &request;
  warm_start_limit_ = static_cast<double>(warm_start_bytes_) + request.warm_start_bytes;
  if (!repeats(request)) begin();
  const auto unsettled = [&] { return !frontier_.empty() && frontier_.top().first < threshold(); };
  for (int worked = 0; worked < request.most_nodes && unsettled();) worked += open_lowest() ? 1 : 0;
  rough_.reset();
  answer_.complete = !unsettled();
  answer_.bound = answer_.best.front().first;
  if (!frontier_.empty()) answer_.bound = std::min(answer_.bound, frontier_.top().first);
  return answer_;
}

}  // namespace waystop
