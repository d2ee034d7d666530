#include "solve/flow/network.h"

#include <algorithm>
#include <cstdint>

#include "support/numbers.h"
#include "support/parallel.h"
#include "support/simd.h"

namespace waystop {
namespace {

/// True if a unit is never worse off serving than idling, wherever and whenever it is.
bool serving_always_pays(const Problem& problem) {
  return !problem.rules.depot && problem.costs.per_km == 0 &&
         std::ranges::all_of(problem.sites, [&](const Site& site) {
           return site.fee <= problem.costs.moving && !site.max_units && site.open.empty();
         });
}

/// The fewest periods lost on the way from `from` to each site, with a stop to serve in between.
/// No more than `most`.
WAYSTOP_VECTORISED void find_quickest_with_stop(const Matrix<std::int16_t>& lost, int from,
                                                std::int16_t most,
                                                std::span<std::int16_t> quickest) {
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
Matrix<char> redundant_moves(const Problem& problem, const Stop& stop) {
  const int sites = problem.site_count();
  Matrix<std::int16_t> lost(sites, sites);
  std::ranges::transform(problem.travel_periods.cells(), lost.cells().begin(), [&](double time) {
    return static_cast<std::int16_t>(std::min<double>(time, problem.period_count()));
  });
  Matrix<char> redundant(sites, sites);
  parallel_for(sites, 0.1 * sites * sites, [&](int from) {
    stop.check();
    const std::int16_t longest = std::ranges::max(lost[from]);
    std::vector<std::int16_t> with_stop(sites);
    find_quickest_with_stop(lost, from, longest, with_stop);
    for (int to = 0; to < sites; ++to) {
      redundant[from][to] = with_stop[to] < longest && with_stop[to] <= lost[from][to] ? 1 : 0;
    }
  });
  return redundant;
}

}  // namespace

class Network::Builder {
 public:
  Builder(Network& network, const Problem& problem, const Stop& stop)
      : network_(network),
        problem_(problem),
        stop_(stop),
        travel_(problem),
        always_serve_(serving_always_pays(problem)),
        open_hubs_(!problem.rules.depot && problem.costs.per_km == 0),
        longest_(problem.sites.size(), kInfinity) {
    if (always_serve_ && problem.closed_after.empty()) redundant_ = redundant_moves(problem, stop);
    for (int j = 0; j < length(longest_) && open_hubs_; ++j) {
      longest_[j] = std::ranges::max(problem.travel_periods[j]);
    }
  }

  void build() {
    for (int t = 0; t < network_.periods(); ++t) {
      stop_.check();
      link_hub(t);
      const Pattern& pattern = pattern_for(t);
      for (int j = 0; j < network_.sites(); ++j) link_site(t, j, pattern.moves[j]);
    }
  }

 private:
  /// The moves out of each site, as seen from one period.
  struct Pattern {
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

  // An earlier period's moves serve for `t` if the same closed times follow both.
  const Pattern& pattern_for(int t) {
    const std::vector<double>& closed = problem_.closed_after;
    for (const Pattern& pattern : patterns_) {
      if (closed.empty() ||
          std::equal(closed.begin() + t, closed.end() - 1, closed.begin() + pattern.period)) {
        return pattern;
      }
    }
    Pattern& pattern = patterns_.emplace_back(Pattern{t, {}});
    for (int j = 0; j < network_.sites(); ++j) {
      stop_.check();
      pattern.moves.push_back(keep(moves_from(t, j)));
    }
    return pattern;
  }

  Network& network_;
  const Problem& problem_;
  const Stop& stop_;
  Travel travel_;
  /// Then some best plan neither waits nor makes a redundant move, and those arcs are left out.
  bool always_serve_;
  /// Whether a hub can stand in for long moves: it cannot tell where a unit came from.
  bool open_hubs_;
  std::vector<double> longest_;
  Matrix<char> redundant_;
  std::vector<Pattern> patterns_;
};

Network::Network(const Problem& problem, const Stop& stop)
    : periods_(problem.period_count()),
      sites_(problem.site_count()),
      stride_(2 * sites_ + 1),
      unit_cost_(problem.fleet.unit_cost + problem.costs.moving * periods_),
      moves_are_free_(!problem.rules.depot && problem.costs.per_km == 0 &&
                      (periods_ == 1 || std::ranges::max(problem.travel_periods.cells()) == 0)),
      exits_(sink() + 1) {
  for (const Site& site : problem.sites) serve_cost_.push_back(site.fee - problem.costs.moving);
  Builder(*this, problem, stop).build();
}

}  // namespace waystop
