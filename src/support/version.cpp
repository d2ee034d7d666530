#include "waystop/version.h"

namespace waystop {

std::string_view version() { return WAYSTOP_VERSION; }

}  // namespace waystop
