// The forecast for steady demand.
//
// Its means are pooled twice (demand/pooling.h): a horizon's total among its periods, and a
// period's total among the places. Each scenario then takes three shocks from one past horizon: to
// its total, to each period and to each place. A shock is scaled down to the part of its variance
// that the levels below it do not explain, since those are drawn afresh. What a short history
// leaves unknown about the means is added as further noise.
#pragma once

#include "demand/law.h"
#include "demand/past.h"

namespace waystop {

/// With as many scenarios as `strata` has slices. `past` must hold some demand.
Law pooled_law(const Past& past, Strata& strata);

}  // namespace waystop
