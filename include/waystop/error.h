#pragma once

#include <stdexcept>

#include "waystop/export.h"

namespace waystop {

/// A file, value or option that cannot be used. The message names it and says how to mend it.
class WAYSTOP_API InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// No plan obeys all of the problem's rules. The message names the rules that clash.
class WAYSTOP_API InfeasibleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace waystop
