#pragma once

#include "waystop/report.h"

namespace waystop {

/// The bytes of a zip file.
std::string to_zip(const ResultFiles& files);

}  // namespace waystop
