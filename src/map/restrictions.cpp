#include "map/restrictions.h"

#include <map>

#include "support/numbers.h"

namespace waystop::map {
namespace {

constexpr int kBanned = -1;

class TurnRestrictor {
 public:
  TurnRestrictor(std::span<const ArcEnds> ends, Network& network)
      : ends_(ends), network_(network) {}

  void apply(const Region::Restriction& rule) {
    const std::span own(std::ranges::lower_bound(ends_, rule.ways.front(), {}, &ArcEnds::way),
                        std::ranges::upper_bound(ends_, rule.ways.front(), {}, &ArcEnds::way));
    std::vector<int> starts = counting(static_cast<int>(own.begin() - ends_.begin()), length(own));
    const auto [first, last] = copies_.equal_range(rule.ways.front());
    for (auto copy = first; copy != last; ++copy) starts.push_back(copy->second);
    for (const int start : starts) {
      std::vector<int> course = {start};
      if ((rule.via < 0 || ends_of(start).to == rule.via) && follow(rule, 0, course))
        rule.is_only ? allow_only(rule, course) : ban(rule, course);
    }
  }

  void drop_banned_turns() {
    std::vector<Network::Turn>& turns = network_.turns;
    int kept = 0;
    for (int arc = 0, at = 0; arc < length(network_.arcs); ++arc) {
      for (; at < network_.first_turn[arc + 1]; ++at) {
        if (turns[at].to != kBanned) turns[kept++] = turns[at];
      }
      network_.first_turn[arc + 1] = kept;
    }
    turns.resize(kept);
  }

 private:
  [[nodiscard]] int original_of(int arc) const {
    return arc < length(ends_) ? arc : originals_[arc - length(ends_)];
  }
  [[nodiscard]] const ArcEnds& ends_of(int arc) const { return ends_[original_of(arc)]; }

  std::span<Network::Turn> turns_from(int arc) {
    return {network_.turns.data() + network_.first_turn[arc], network_.turns_from(arc).size()};
  }

  /// Where a rule goes from a way to itself, it speaks of turning round.
  [[nodiscard]] bool is_last_turn(const Region::Restriction& rule, int from, int to) const {
    return to != kBanned && ends_of(to).way == rule.ways.back() &&
           (ends_of(from).way != rule.ways.back() ||
            (network_.arcs[from].line == network_.arcs[to].line) != rule.is_only);
  }

  /// Extends `course`, which ends on the rule's way number `step`, to where the last turn is.
  bool follow(const Region::Restriction& rule, int step, std::vector<int>& course) {
    constexpr int kLongestCourse = 40;
    const int from = course.back();
    for (const Network::Turn& turn : turns_from(from)) {
      if (step + 2 == length(rule.ways) && is_last_turn(rule, from, turn.to)) return true;
    }
    for (const Network::Turn& turn : turns_from(from)) {
      if (turn.to == kBanned || length(course) == kLongestCourse ||
          std::ranges::count(course, network_.arcs[turn.to].line,
                             [&](int arc) { return network_.arcs[arc].line; }) > 0)
        continue;
      const Id way = ends_of(turn.to).way;
      const bool goes_on = step + 2 < length(rule.ways) && way == rule.ways[step + 1];
      if (!goes_on && (step == 0 || way != rule.ways[step])) continue;
      course.push_back(turn.to);
      if (follow(rule, goes_on ? step + 1 : step, course)) return true;
      course.pop_back();
    }
    return false;
  }

  int copy_of(int arc) {
    const int copy = length(network_.arcs);
    network_.arcs.push_back(network_.arcs[arc]);
    const std::vector turns(turns_from(arc).begin(), turns_from(arc).end());
    network_.turns.insert(network_.turns.end(), turns.begin(), turns.end());
    network_.first_turn.push_back(length(network_.turns));
    originals_.push_back(original_of(arc));
    copies_.emplace(ends_of(arc).way, copy);
    return copy;
  }

  /// Leads the first arc on to copies of the others, which then belong to this course alone.
  void set_apart(std::vector<int>& course) {
    for (int at = 1; at < length(course); ++at) {
      const int copy = copy_of(course[at]);
      for (Network::Turn& turn : turns_from(course[at - 1])) {
        if (turn.to == course[at]) turn.to = copy;
      }
      course[at] = copy;
    }
  }

  void ban(const Region::Restriction& rule, std::vector<int>& course) {
    set_apart(course);
    for (Network::Turn& turn : turns_from(course.back())) {
      if (is_last_turn(rule, course.back(), turn.to)) turn.to = kBanned;
    }
  }

  void allow_only(const Region::Restriction& rule, std::vector<int>& course) {
    set_apart(course);
    for (int at = 0; at < length(course); ++at) {
      for (Network::Turn& turn : turns_from(course[at])) {
        if (at + 1 < length(course) ? turn.to != course[at + 1]
                                    : !is_last_turn(rule, course[at], turn.to))
          turn.to = kBanned;
      }
    }
  }

  std::span<const ArcEnds> ends_;
  Network& network_;
  std::vector<int> originals_;     ///< Of the copies, in their order.
  std::multimap<Id, int> copies_;  ///< By way.
};

}  // namespace

void restrict_turns(const Region& region, const Traveller& traveller, std::span<const ArcEnds> ends,
                    Network& network) {
  TurnRestrictor restrictor(ends, network);
  for (const Region::Restriction& rule : region.restrictions) {
    if (!rule.is_for_lorries || traveller.is_lorry()) restrictor.apply(rule);
  }
  restrictor.drop_banned_turns();
}

}  // namespace waystop::map
