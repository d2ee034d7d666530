#include "bounds/tours/memory.h"

#include "bounds/tours/tuning.h"
#include "support/numbers.h"

namespace waystop::rounds {

static_assert(tuning::kMostMemory <= std::numeric_limits<RouteMemory::Bits>::digits);

RouteMemory::RouteMemory(const TravelTables& tables)
    : sets_(tables.sites()),
      position_(tables.sites(), tables.sites(), -1),
      shared_(tables.sites(), tables.sites()) {
  for (int j = 0; j < tables.sites(); ++j) {
    const std::span<const int> near = tables.neighbours(j);
    for (const int k : near.first(std::min(length(near), tuning::kFirstMemory))) add(j, k);
  }
}

void RouteMemory::add(int site, int member) {
  if (position_[site][member] >= 0) return;
  position_[site][member] = static_cast<std::int8_t>(sets_[site].size());
  sets_[site].push_back(member);
  for (int other = 0; other < length(sets_); ++other) {
    if (position_[other][member] < 0) continue;
    shared_[site][other] |= Bits{1} << position_[site][member];
    shared_[other][site] |= Bits{1} << position_[other][member];
  }
}

std::vector<char> RouteMemory::returns(const Tour& tour) const {
  std::vector<char> returns;
  Bits bits = 0;
  for (int last = 0; const Tour::Stay& stay : tour.stays) {
    bits = carried(bits, std::exchange(last, stay.site), stay.site);
    returns.push_back(static_cast<char>(bits & 1U));
    bits |= 1U;
  }
  return returns;
}

void RouteMemory::learn(const Tour& tour) {
  for (auto first = tour.stays.begin(); first != tour.stays.end(); ++first) {
    const int site = first->site;
    const auto again = std::ranges::find(first + 1, tour.stays.end(), site, &Tour::Stay::site);
    const auto has_room = [&](const Tour::Stay& stay) {
      return position_[stay.site][site] >= 0 || length(sets_[stay.site]) < tuning::kMostMemory;
    };
    if (again == tour.stays.end() || !std::all_of(first, again, has_room)) continue;
    for (auto between = first; between != again; ++between) add(between->site, site);
  }
}

}  // namespace waystop::rounds
