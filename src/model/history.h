// Problems that know only a part of another's history.
#pragma once

#include <span>

#include "waystop/plan.h"

namespace waystop {

/// With only these samples. Whatever of the box, mean and deviation the problem gives is kept.
Problem with_samples(const Problem& problem, std::span<const int> samples);

}  // namespace waystop
