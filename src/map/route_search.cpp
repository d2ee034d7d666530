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
        line.push_back(
            between(corners[at - 1], corners[at], std::clamp((share - done) / step, 0.0, 1.0)));
    }
    done += step;
  }
}

}  // namespace

RouteSearch::RouteSearch(const Network& network)
    : network_(network), labels_(network.arcs.size()) {}

inline RouteSearch::Label RouteSearch::at_end_of(int arc) const {
  const Label& label = labels_[arc];
  const Network::Arc& own = network_.arcs[arc];
  return {label.weight + own.weight,
          arc,
          {label.drive.seconds + own.seconds, label.drive.metres + own.metres}};
}

/// Returns whether the turn gives its arc a lower label.
inline bool RouteSearch::lower(const Network::Turn& turn, const Label& before) {
  const float weight = before.weight + turn.weight;
  Label& next = labels_[turn.to];
  if (weight >= std::min(next.weight, kMostWeight)) return false;
  if (next.weight == Drive::kNoRoute) touched_.push_back(turn.to);
  next = {weight, before.before, {before.drive.seconds + turn.seconds, before.drive.metres}};
  return true;
}

/// An arc with only one way on is followed at once, which in a skeleton is most of them.
inline void RouteSearch::leave(int arc, const Label& at_end) {
  for (const Network::Turn& first : network_.turns_from(arc)) {
    const Network::Turn* turn = &first;
    bool is_lower = lower(*turn, at_end);
    while (is_lower && network_.turns_from(turn->to).size() == 1) {
      const int passed = turn->to;
      turn = network_.turns_from(passed).data();
      is_lower = lower(*turn, at_end_of(passed));
    }
    if (!is_lower) continue;
    const float weight = labels_[turn->to].weight;
    const auto bucket = static_cast<std::size_t>(weight / kBucketSeconds);
    if (bucket >= buckets_.size()) buckets_.resize(bucket + 1);
    buckets_[bucket].emplace_back(turn->to, weight);
  }
}

/// Asks memory early for what the coming arcs need, each thing once its address is at hand.
inline void RouteSearch::fetch_ahead(std::span<const std::pair<int, float>> coming) const {
  constexpr std::size_t kLead = 5;
  if (coming.size() <= 3 * kLead) return;
  const int far = coming[3 * kLead].first;
  __builtin_prefetch(&labels_[far]);
  __builtin_prefetch(&network_.arcs[far]);
  __builtin_prefetch(&network_.first_turn[far]);
  __builtin_prefetch(network_.turns_from(coming[2 * kLead].first).data());
  if (const auto turns = network_.turns_from(coming[kLead].first); !turns.empty())
    __builtin_prefetch(&labels_[turns.front().to]);
}

void RouteSearch::run(const Kerb& from, std::vector<const Kerb*> targets, int enough) {
  constexpr int kArcsForACheck = 16;
  from_ = &from;
  if (touched_.size() > labels_.size() / 4)
    std::ranges::fill(labels_, Label());
  else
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
      fetch_ahead(std::span(buckets_[bucket]).subspan(at));
      const auto [arc, weight] = buckets_[bucket][at];
      if (labels_[arc].weight == weight) leave(arc, at_end_of(arc));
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
              end,
              start};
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
