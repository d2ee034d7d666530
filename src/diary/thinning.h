#pragma once

#include "diary/slots.h"

namespace waystop {

/// The obvious way to need fewer units: a day's route that comes in both halves of the horizon
/// keeps just one of its two dates, and its times. None if that frees no unit.
std::optional<Plan> half_as_often(const Calendar& clock, const Plan& plan);

}  // namespace waystop
