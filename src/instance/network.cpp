#include "instance/network.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "platform/parallel.h"
#include "support/numbers.h"
#include "support/simd.h"

namespace waystop {
namespace {

bool moves_cost_only_time(const Instance& instance) {
  return !instance.has(Feature::kShifts) && !instance.has(Feature::kDrivingCost) &&
         !instance.has(Feature::kShiftCosts);
}

/// True if a unit is never worse off serving than idling, wherever and whenever it is.
bool serving_always_pays(const Instance& instance) {
  using enum Feature;
  for (const Feature feature : {kCountRows, kUnitTypes, kWindows, kMinStay}) {
    if (instance.has(feature)) return false;
  }
  return !instance.has_rules_on_visits() && moves_cost_only_time(instance) &&
         std::ranges::max(instance.fees) <= instance.idle_cost &&
         std::ranges::min(instance.domain.upper.cells()) == kAnyNumber;
}

/// The fewest periods lost on the way from `from` to each site, with a stop to serve in between.
/// No more than `most`.
WAYSTOP_INLINED void find_quickest_with_stop(const Matrix<std::int16_t>& lost, int from,
                                             std::int16_t most, std::span<std::int16_t> quickest) {
  std::ranges::fill(quickest, most);
  for (int via = 0; via < lost.rows(); ++via) {
    const auto first_leg = static_cast<std::int16_t>(lost[from][via] + 1);
    if (first_leg >= most) continue;
    const std::span<const std::int16_t> second_leg = lost[via];
    for (std::size_t to = 0; to < quickest.size(); ++to) {
      const auto both = static_cast<std::int16_t>(first_leg + second_leg[to]);
      quickest[to] = both < quickest[to] ? both : quickest[to];
    }
  }
}

/// Marks the moves that are no quicker than stopping to serve somewhere on the way.
Matrix<char> redundant_moves(const Instance& instance, const Stop& stop) {
  const int sites = instance.sites();
  Matrix<std::int16_t> lost(sites, sites);
  std::ranges::transform(instance.travel.lost().cells(), lost.cells().begin(), [&](double time) {
    return static_cast<std::int16_t>(std::min<double>(std::ceil(time), instance.periods()));
  });
  Matrix<char> redundant(sites, sites);
  parallel_for(sites, 0.1 * sites * sites, [&](int from) {
    stop.check();
    const std::int16_t longest = std::ranges::max(lost[from]);
    std::vector<std::int16_t> with_stop(sites);
    vectorised([&] { find_quickest_with_stop(lost, from, longest, with_stop); });
    for (int to = 0; to < sites; ++to) {
      redundant[from][to] = with_stop[to] < longest && with_stop[to] <= lost[from][to] ? 1 : 0;
    }
  });
  return redundant;
}

std::vector<char> separating_hubs(const Network& network) {
  std::vector<char> separates(network.periods() + 1, 1);
  for (int node = 0, farthest = 0; node < network.sink(); ++node) {
    if (node == network.hub(network.period_of(node)) && farthest > node)
      separates[network.period_of(node)] = 0;
    if (!network.shared_arcs(node).empty())
      farthest = std::max(farthest, node + network.shared_arcs(node).back().offset);
    farthest = std::max(farthest, node + network.own_arc(node).offset);
  }
  return separates;
}

}  // namespace

class Network::Builder {
 public:
  Builder(Network& network, const Instance& instance, const Stop& stop, int type)
      : network_(network),
        stop_(stop),
        travel_(instance.travel_of(type)),
        always_serve_(serving_always_pays(instance)),
        open_hubs_(moves_cost_only_time(instance)),
        longest_(instance.sites(), kInfinity) {
    if (always_serve_ && travel_.has_plain_clock()) redundant_ = redundant_moves(instance, stop);
    for (int j = 0; j < length(longest_) && open_hubs_; ++j) {
      longest_[j] = std::ranges::max(instance.travel.lost()[j]);
    }
  }

  void build() {
    for (int t = 0; t < network_.periods(); ++t) {
      stop_.check();
      link_hub(t);
      const MoveLists& lists = lists_for(t);
      for (int j = 0; j < network_.sites(); ++j) link_site(t, j, lists.moves[j]);
    }
  }

 private:
  /// The moves out of each site, as seen from one period.
  struct MoveLists {
    int period;
    std::vector<std::span<const Arc>> moves;
  };

  std::span<const Arc> keep(std::vector<Arc> arcs) {
    std::ranges::sort(arcs, {}, &Arc::offset);
    for (const Arc& arc : arcs) network_.dearest_arc_ = std::max(network_.dearest_arc_, arc.cost);
    return network_.lists_.emplace_back(std::move(arcs));
  }

  void link(int tail, int head, double cost) {
    network_.exits_[tail].own = {head - tail, cost};
    network_.dearest_arc_ = std::max(network_.dearest_arc_, cost);
  }

  void link_hub(int t) {
    const int hub = network_.hub(t);
    link(hub, network_.hub(t + 1), 0);
    if (!open_hubs_ && t != travel_.shift_start(t)) return;
    std::vector<Arc> arcs;
    for (int j = 0; j < network_.sites(); ++j) {
      int first = t;
      while (first < travel_.shift_end(t) && !travel_.can_start(first, j)) ++first;
      if (first == travel_.shift_end(t)) continue;
      arcs.push_back({network_.ready(first, j) - hub, travel_.start_cost(j)});
    }
    network_.exits_[hub].shared = keep(std::move(arcs));
  }

  void link_site(int t, int j, std::span<const Arc> moves) {
    const int end = travel_.shift_end(t);
    const int done = network_.done(t, j);
    if (!always_serve_ && t + 1 < end) link(network_.ready(t, j), network_.ready(t + 1, j), 0);
    if (travel_.can_end(t, j)) {
      link(done, network_.hub(std::min(end, travel_.arrival(t, longest_[j]))), travel_.end_cost(j));
    }
    const auto beyond = std::ranges::lower_bound(moves, network_.hub(end) - done, {}, &Arc::offset);
    network_.exits_[done].shared = {moves.begin(), beyond};
  }

  [[nodiscard]] std::vector<Arc> moves_from(int t, int j) const {
    std::vector<Arc> arcs;
    const int by_hub = travel_.arrival(t, longest_[j]);
    for (int k = 0; k < network_.sites(); ++k) {
      if (!redundant_.empty() && redundant_[j][k] != 0) continue;
      const int arrival = travel_.arrival(t, travel_.time(j, k));
      if (arrival >= by_hub) continue;
      arcs.push_back({network_.ready(arrival, k) - network_.done(t, j), travel_.cost(j, k)});
    }
    return arcs;
  }

  // An earlier period's moves serve for `t` if the clock runs alike for the rest of the shift.
  const MoveLists& lists_for(int t) {
    for (const MoveLists& lists : known_) {
      if (travel_.runs_alike(t, lists.period, travel_.shift_end(t) - t)) return lists;
    }
    MoveLists& lists = known_.emplace_back(MoveLists{t, {}});
    for (int j = 0; j < network_.sites(); ++j) {
      stop_.check();
      lists.moves.push_back(keep(moves_from(t, j)));
    }
    return lists;
  }

  Network& network_;
  const Stop& stop_;
  const Travel& travel_;
  /// Then some best plan neither waits nor makes a redundant move, and those arcs are left out.
  bool always_serve_;
  /// Whether a hub can stand in for long moves: it cannot tell where a unit came from.
  bool open_hubs_;
  std::vector<double> longest_;
  Matrix<char> redundant_;
  std::vector<MoveLists> known_;
};

Network::Network(const Instance& instance)
    : periods_(instance.periods()),
      sites_(instance.sites()),
      stride_(2 * sites_ + 1),
      unit_cost_(instance.unit_cost() + instance.idle_cost * periods_),
      moves_are_free_(moves_cost_only_time(instance) &&
                      (periods_ == 1 || std::ranges::max(instance.travel.lost().cells()) == 0)) {
  for (const double fee : instance.fees) serve_cost_.push_back(fee - instance.idle_cost);
}

Network::Network(const Instance& instance, const Stop& stop, int type) : Network(instance) {
  link(instance, stop, type);
}

void Network::link(const Instance& instance, const Stop& stop, int type) {
  if (!separates_.empty()) return;
  exits_.resize(sink() + 1);
  Builder(*this, instance, stop, type).build();
  separates_ = separating_hubs(*this);
}

Networks::Networks(const Instance& instance, const Stop& stop) {
  for (int type = 0; type < length(instance.types); ++type) {
    const Travel& own = instance.travel_of(type);
    int twin = 0;
    while (instance.travel_of(twin).depot() != own.depot() ||
           instance.travel_of(twin).shift_cost() != own.shift_cost())
      ++twin;
    if (twin == type) owned_.push_back(std::make_unique<const Network>(instance, stop, type));
    by_type_.push_back(twin < type ? by_type_[twin] : owned_.back().get());
  }
}

}  // namespace waystop
