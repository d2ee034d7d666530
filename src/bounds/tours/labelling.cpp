#include "bounds/tours/labelling.h"

#include "bounds/tours/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

Labelling::Labelling(const TravelTables& tables, const RouteMemory& memory)
    : tables_(tables),
      memory_(memory),
      ready_(tuning::kLongestLeg, tables.sites()),
      done_(tuning::kLongestLeg, tables.sites()),
      first_earnings_(tables.sites(), tuning::kLongestLeg + 1),
      return_earnings_(tables.sites(), tuning::kLongestLeg + 1),
      loss_(tables.sites()),
      losses_(tables.sites()),
      place_of_(1U << tuning::kMostMemory) {}

Labelling::Result Labelling::best_tours(const Leg& leg, int type, std::span<const Slot> slots,
                                        std::span<const double> prices, const Stop& stop) {
  leg_ = leg;
  home_ = tables_.home(type);
  prepare(slots, prices);
  const Span span = leg.span;
  for (int j = 0; j < tables_.sites(); ++j) {
    const Drive out = leg.from_home ? tables_.to(j)[home_] : Drive();
    const int there = tables_.first_after(tables_.starts(span.first) + out.time, span);
    if (there < span.end) ready(there, j).add({-out.cost, 0, -1, 0});
  }
  for (int t = span.first; t < span.end; ++t) {
    stop.check();
    for (int j = 0; j < tables_.sites(); ++j) {
      if (tables_.instance().barred[type][j] != 0) continue;
      serve(t, j);
      leave(t, j);
    }
  }
  return collect(type);
}

void Labelling::prepare(std::span<const Slot> slots, std::span<const double> prices) {
  trails_.clear();
  endings_.assign(tables_.sites(), {-kInfinity, -1});
  for (int j = 0; j < tables_.sites(); ++j) {
    const std::span<const double> own = prices.subspan(slots[j].first_cap, slots[j].caps.size());
    loss_[j] = sum(own);
    for (int periods = 1; periods <= leg_.span.size(); ++periods) {
      double& first = first_earnings_[j][periods] = -periods * tables_.serve_cost(j);
      double& again = return_earnings_[j][periods] = first;
      for (int at = 0; at < length(own); ++at) {
        first += own[at] * supply(periods, slots[j].caps[at], false);
        again += own[at] * supply(periods, slots[j].caps[at], true);
      }
      for (Node* node : {&ready_[periods - 1][j], &done_[periods - 1][j]}) {
        node->labels.clear();
        node->floor = -kInfinity;
      }
    }
  }
  for (int j = 0; j < tables_.sites(); ++j) {
    losses_[j].assign(1, 0);
    for (const int member : memory_.set_of(j)) {
      for (int bits = 0, half = length(losses_[j]); bits < half; ++bits)
        losses_[j].push_back(losses_[j][bits] + loss_[member]);
    }
    work_ += 300 + 2 * length(losses_[j]);
  }
}

// A stay at either end of the leg may be part of a longer one, so it has no minimum.
void Labelling::serve(int period, int site) {
  const int left = leg_.span.end - period;
  const int most = std::min(tables_.open_for(site, period), left);
  const int least =
      period == leg_.span.first ? 1 : std::min(tables_.instance().travel.stay(site).least, left);
  sift(ready(period, site), site);
  for (const Label& label : ready(period, site).labels) {
    const auto earnings = (label.bits & 1U) != 0 ? return_earnings_[site] : first_earnings_[site];
    const RouteMemory::Bits bits = label.bits | (loss_[site] > 0 ? 1U : 0U);
    // Earnings are concave, and a period that earns nothing is as well spent waiting.
    for (int periods = least; periods <= most; ++periods) {
      if (periods > least && earnings[periods] <= earnings[periods - 1]) break;
      done(period + periods - 1, site)
          .add({label.value + earnings[periods], bits, label.trail, periods});
    }
    if (left > 1) ready(period + 1, site).add(label);
  }
}

void Labelling::leave(int period, int site) {
  std::vector<Label>& labels = done(period, site).labels;
  if (labels.empty()) return;
  sift(done(period, site), site);
  for (Label& label : labels) {
    trails_.push_back({{site, label.periods}, label.trail});
    label.trail = length(trails_) - 1;
  }
  const std::span<const Drive> drives = tables_.from(site);
  const Drive back = leg_.to_home ? drives[home_] : Drive();
  const double spare =
      tables_.ends(leg_.span.end - 1) - tables_.ends(period) + TravelTables::kOnTime;
  if (back.time <= spare)
    endings_[site] = std::max(endings_[site], {labels[0].value - back.cost, labels[0].trail});
  for (int next = 0; next < tables_.sites(); ++next) {
    const auto [time, cost] = drives[next];
    if (time >= spare) continue;
    const int there = tables_.first_after(tables_.ends(period) + time, {period + 1, leg_.span.end});
    if (there == leg_.span.end) continue;
    Node& node = ready(there, next);
    for (const Label& label : labels) {
      if (label.value - cost <= node.floor) break;
      node.add({label.value - cost, memory_.carried(label.bits, site, next), label.trail, 0});
    }
  }
  work_ += 5 * tables_.sites();
}

void Labelling::Node::add(const Label& label) {
  if (label.value <= floor) return;
  labels.push_back(label);
  if (label.bits == 0) floor = label.value;
}

// One label beats another if its lead covers all that its longer memory could cost it.
void Labelling::sift(Node& node, int site) {
  std::vector<Label>& labels = node.labels;
  work_ += 10 + 15 * length(labels);
  int distinct = 0;
  for (const Label label : labels) {
    if (label.value < node.floor) continue;
    int& place = place_of_[label.bits];
    if (place >= distinct || labels[place].bits != label.bits) {
      labels[place = distinct++] = label;
    } else if (label.value > labels[place].value) {
      labels[place] = label;
    }
  }
  labels.resize(distinct);
  std::ranges::sort(labels, [](const Label& a, const Label& b) {
    return std::pair(a.value, b.bits) > std::pair(b.value, a.bits);
  });
  const std::vector<double>& losses = losses_[site];
  int kept = 0;
  for (const Label label : labels) {
    const auto beats_it = [&](const Label& other) {
      return other.value - losses[other.bits & ~label.bits] >= label.value;
    };
    if (std::none_of(labels.begin(), labels.begin() + kept, beats_it)) labels[kept++] = label;
  }
  labels.resize(kept);
  work_ += distinct * (40 + 0.4 * kept);
}

Labelling::Result Labelling::collect(int type) const {
  auto endings = endings_;
  std::ranges::sort(endings, std::greater());
  Result result{std::max(0.0, endings.front().first)};
  for (const auto& [value, last] : endings) {
    if (value <= 0 || length(result.tours) == tuning::kNewRoutes) break;
    Tour& tour = result.tours.emplace_back(Tour{.type = type});
    for (int at = last; at >= 0; at = trails_[at].before) tour.stays.push_back(trails_[at].stay);
    std::ranges::reverse(tour.stays);
  }
  return result;
}

}  // namespace waystop::rounds
