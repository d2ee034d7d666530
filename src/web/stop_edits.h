#pragma once

#include "web/draft.h"

namespace waystop::web {

/// The draft's document with one stop changed. `request` has the index of its `site`, and may have
/// a visit `from`, a visit `to`, and the periods `every` which that repeats. A visit has a `unit`,
/// a `start` and an `end`. Throws InputError.
OrderedJson edited(const Draft& draft, const OrderedJson& request);

}  // namespace waystop::web
