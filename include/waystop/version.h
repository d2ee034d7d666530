#pragma once

#include <string_view>

#include "waystop/export.h"

namespace waystop {

/// Of the library, such as "0.1.0".
WAYSTOP_API std::string_view version();

}  // namespace waystop
