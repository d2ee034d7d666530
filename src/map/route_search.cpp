#include "map/route_search.h"

#include "map/lines.h"
#include "support/numbers.h"

namespace waystop::map {
namespace {

constexpr float kBucketSeconds = 4;
/// A route of over eleven days is none.
constexpr float kMostWeight = 1e6;

/// Between two shares of an arc's length.
void add_stretch(const Network& network, int arc, double from, double to, Line& line) {
  const std::span<const Point> own = network.corners_of(network.arcs[arc].line);
  Line corners(own.begin(), own.end());
  if (network.arcs[arc].is_reversed) std::ranges::reverse(corners);
  const double whole = std::max(1e-9, length_of(corners));
  double done = 0;
  for (int at = 1; at < length(corners); ++at) {
    const double step = std::max(1e-12, metres_between(corners[at - 1], corners[at]) / whole);
    for (const double share : {from, to}) {
      if (done <= to && done + step >= from)
        line.push_back(between(corners[at - 1], corners[at], std::clamp((share - done) / step, 0.0, 1.0)));
    }
    done += step;
  }
}

}  // namespace

RouteSearch::RouteSearch(const Network& network) : network_(network), labels_(network.arcs.size()) {}

/// `label` holds at the arc's end.
inline void RouteSearch::leave(int arc, Label label) {
  for (const Network::Turn& turn : network_.turns_from(arc)) {
    const float weight = label.weight + turn.weight;
    Label& next = labels_[turn.to];
    if (weight >= std::min(next.weight, kMostWeight)) continue;
    if (next.weight == Drive::kNoRoute) touched_.push_back(turn.to);
    next = {weight, label.before, {label.drive.seconds + turn.seconds, label.drive.metres}};
    const auto bucket = static_cast<std::size_t>(weight / kBucketSeconds);
    if (bucket >= buckets_.size()) buckets_.resize(bucket + 1);
    buckets_[bucket].emplace_back(turn.to, weight);
  }
}

void RouteSearch::run(const Kerb& from, std::vector<const Kerb*> targets, int enough) {
  constexpr int kArcsForACheck = 16;
  from_ = &from;
  for (const int arc : touched_) labels_[arc] = {};
  touched_.clear();
  for (auto& bucket : buckets_) bucket.clear();
  for (int at = 0; at < length(from.arcs); ++at) {
    const Network::Arc& arc = network_.arcs[from.arcs[at].arc];
    const float rest = 1 - from.arcs[at].share;
    leave(from.arcs[at].arc, {rest * arc.weight, -2 - at, {rest * arc.seconds, rest * arc.metres}});
  }
  int unchecked = 0;
  for (int bucket = 0; bucket < length(buckets_); ++bucket) {
    for (int at = 0; at < length(buckets_[bucket]); ++at, ++unchecked) {
      const auto [number, weight] = buckets_[bucket][at];
      const Label& label = labels_[number];
      const Network::Arc& arc = network_.arcs[number];
      if (label.weight < weight) continue;
      leave(number, {weight + arc.weight, number,
                     {label.drive.seconds + arc.seconds, label.drive.metres + arc.metres}});
    }
    if (unchecked < kArcsForACheck * length(targets)) continue;
    unchecked = 0;
    known_ = static_cast<float>(bucket + 1) * kBucketSeconds;
    enough -= static_cast<int>(std::erase_if(
        targets, [&](const Kerb* target) { return arrival_at(*target).weight <= known_; }));
    if (enough <= 0) return;
  }
  known_ = kMostWeight;
}

RouteSearch::Arrival RouteSearch::arrival_at(const Kerb& to) const {
  Arrival best;
  for (const Kerb::OnArc& end : to.arcs) {
    const Network::Arc& arc = network_.arcs[end.arc];
    const auto consider = [&](const Label& label, float share, const Kerb::OnArc* start) {
      const float weight = label.weight + share * arc.weight;
      if (weight >= best.weight || share < 0) return;
      best = {weight,
              {label.drive.seconds + share * arc.seconds, label.drive.metres + share * arc.metres},
              end, start};
    };
    consider(labels_[end.arc], end.share, nullptr);
    for (const Kerb::OnArc& start : from_->arcs) {
      if (start.arc == end.arc) consider({0, -1, {0, 0}}, end.share - start.share, &start);
    }
  }
  return best;
}

Drive RouteSearch::drive_to(const Kerb& to) const {
  const Arrival arrival = arrival_at(to);
  return arrival.weight <= known_ ? arrival.drive : Drive();
}

Line RouteSearch::line_to(const Kerb& to) const {
  const auto [weight, drive, end, start] = arrival_at(to);
  Line line;
  if (weight > known_) return line;
  if (start == nullptr) {
    std::vector<int> arcs = {labels_[end.arc].before};
    while (arcs.back() >= 0) arcs.push_back(labels_[arcs.back()].before);
    const Kerb::OnArc& first = from_->arcs[-2 - arcs.back()];
    add_stretch(network_, first.arc, first.share, 1, line);
    for (int at = length(arcs) - 2; at >= 0; --at) add_stretch(network_, arcs[at], 0, 1, line);
  }
  add_stretch(network_, end.arc, start == nullptr ? 0 : start->share, end.share, line);
  return line;
}

void RouteSearch::mark_route(const Kerb& to, std::vector<bool>& marks) {
  const Arrival arrival = arrival_at(to);
  if (arrival.weight > known_ || arrival.start != nullptr) return;
  // Cutting the way back makes the next route stop where it joins this one.
  for (int arc = arrival.end.arc; arc >= 0; arc = std::exchange(labels_[arc].before, -1))
    marks[arc] = true;
}

}  // namespace waystop::map
