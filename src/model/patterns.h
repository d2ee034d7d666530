#pragma once

#include <optional>

#include "model/visits.h"

namespace waystop {

/// A regular stop: the same stretch of periods in each `repeat`.
struct Pattern {
  int repeat = 0;
  Span first;
};

/// A site's own repeats, or else the general ones: in order, and each once. None if it is not
/// regular.
std::vector<int> repeats_at(const Problem& problem, int site);
/// Whether any site is.
bool is_regular(const Problem& problem);
/// In periods.
int shift_length(const Problem& problem);

/// Each site's visits, in order of their starts.
std::vector<std::vector<Visit>> visits_by_site(const Plan& plan, int sites);
/// The same, of `Rules::current`, which does not say whose they are.
std::vector<std::vector<Visit>> current_visits(const Problem& problem);
/// Each part of a visit that lies in one shift.
std::vector<Visit> cut_at_shifts(std::span<const Visit> visits, int shift);

/// What one site's `visits` follow, for the first of `repeats` that fits. None if there is no such.
std::optional<Pattern> pattern_of(std::span<const Visit> visits, std::span<const int> repeats,
                                  int periods, int shift);

}  // namespace waystop
