#pragma once

#include "waystop/publish.h"

namespace waystop {

/// "965 people came, against 1,600 expected: 40% fewer."
std::string headline_of(const Outturn& total);
/// Why, in a sentence or two.
std::string reasons_for(const Outturn& total);
/// Whether a stop is beyond chance, and clearly farther out than the service as a whole.
bool stands_out(const Outturn& stop, const Outturn& total);
/// "Fewer, by more than chance", and the like.
std::string verdict_on(const Outturn& line);

/// A few, the weightiest first.
std::vector<std::string> proposals_for(const Review& review);

}  // namespace waystop
