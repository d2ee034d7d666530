#include "plans/rerouting/reroute.h"

#include "support/numbers.h"

namespace waystop {
namespace {

int node_before(const Network& network, const Travel& travel, std::span<const int> stops,
                Span gap) {
  const int start = travel.shift_start(gap.first);
  for (int t = gap.first - 1; t >= start; --t) {
    if (stops[t] != kNotServing) return network.done(t, stops[t]);
  }
  return network.hub(start);
}

int node_after(const Network& network, const Travel& travel, std::span<const int> stops, Span gap) {
  const int end = travel.shift_end(gap.end - 1);
  for (int t = gap.end; t < end; ++t) {
    if (stops[t] != kNotServing) return network.ready(t, stops[t]);
  }
  return network.hub(end);
}

}  // namespace

std::optional<std::vector<int>> reroute(const Network& network, const Travel& travel,
                                        std::vector<int> stops, Span gap,
                                        const std::function<double(const PathStay&)>& cost,
                                        double money_price) {
  struct Label {
    double cost = kInfinity;
    const PathStay* last = nullptr;
  };
  const int from = node_before(network, travel, stops, gap);
  const int to = node_after(network, travel, stops, gap);
  std::vector<Label> labels(to - from + 1);
  std::vector<PathStay> visits(labels.size());
  labels.front().cost = 0;
  for (int node = from; node < to; ++node) {
    const Label here = labels[node - from];
    if (here.cost == kInfinity) continue;
    const auto offer = [&](int head, double more, const PathStay* last) {
      if (head <= to && here.cost + more < labels[head - from].cost)
        labels[head - from] = {here.cost + more, last};
    };
    const std::optional<StayArc> stay = stay_arc_from(network, travel, node);
    if (stay && stay->first >= gap.first && stay->end <= gap.end) {
      const PathStay& visit = visits[node - from] = {here.last, stay->site, stay->first, stay->end};
      offer(stay->head,
            cost(visit) + money_price * stay->driving +
                money_price * (visit.end - visit.first) * network.serve_cost(visit.site),
            &visit);
    }
    network.for_each_arc(
        node, [&](int head, double driving) { offer(head, money_price * driving, here.last); });
  }
  if (labels.back().cost == kInfinity) return std::nullopt;
  for (const PathStay* visit = labels.back().last; visit != nullptr; visit = visit->before)
    std::fill(stops.begin() + visit->first, stops.begin() + visit->end, visit->site);
  return stops;
}

}  // namespace waystop
