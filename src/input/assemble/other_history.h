#pragma once

#include "waystop/files.h"

namespace waystop {

/// `problem` with the samples of `input`, matched by customer. Messages call that `path`.
Input as_history_of(const Problem& problem, Input input, const std::filesystem::path& path);

}  // namespace waystop
