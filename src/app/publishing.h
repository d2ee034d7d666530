// The jobs `publish` and `review`, beyond what waystop/publish.h declares.
#pragma once

#include "app/render.h"
#include "waystop/publish.h"

namespace waystop::app {

/// What `save` or `publish` left in `folder`. Throws InputError unless that has dates.
ResultFiles read_results(const std::filesystem::path& folder);

Rendering render(const Review& review);

}  // namespace waystop::app
