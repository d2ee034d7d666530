#include "plans/annealing/openings.h"

#include "support/numbers.h"

namespace waystop::rounds {
namespace {

/// Those of `near` from which every copy would be at one of today's times.
Span on_time_starts(const Instance& instance, int site, Span near, int repeat) {
  near = near.within({0, repeat});
  for (int offset = repeat; offset < instance.periods() && near.size() > 0; offset += repeat) {
    const auto shared = [&](Span other) { return other.shifted(-offset).within(near); };
    near = shared(std::ranges::max(instance.kept.starts(site), {},
                                   [&](Span other) { return shared(other).size(); }));
  }
  return near;
}

}  // namespace

void list_openings(const Instance& instance, Candidate candidate, int repeat, Random& random,
                   std::vector<Opening>& openings) {
  const auto [window, site] = candidate;
  const bool is_regular = !instance.repeats_of(site).empty();
  const bool floats = can_float(instance, repeat);
  const bool spans_shifts =
      instance.window % instance.travel.shift_length() == 0 || instance.windows() == 1;
  const auto room_at = [&](int period) {
    return instance.periods_of(period % repeat / instance.window).within({0, repeat});
  };
  for (int at = 0; instance.kept.is_today(site) && at < length(instance.kept.starts(site)); ++at) {
    const Span starts = on_time_starts(instance, site, instance.kept.starts(site)[at], repeat);
    if (starts.size() <= 0) continue;
    const int start = starts.first + random.below(starts.size());
    openings.push_back(floats && spans_shifts
                           ? Opening{repeat, room_at(start), starts, true}
                           : Opening{repeat, {start, repeat}, {start, start + 1}, true});
  }
  const Span own = room_at(window * instance.window);
  if (floats) openings.push_back({repeat, own});
  if (floats && is_regular && instance.window < repeat) {
    if (const Span other = room_at(own.end + random.below(repeat - instance.window)); other != own)
      openings.push_back({repeat, other});
  }
  // A stay that runs on into another window earns by when it starts, so it cannot float.
  if (!floats || (!spans_shifts && (is_regular || instance.travel.stay(site).least > 1))) {
    const int start = own.first + random.below(own.size());
    openings.push_back({repeat, {start, repeat}, {start, start + 1}});
  }
}

}  // namespace waystop::rounds
