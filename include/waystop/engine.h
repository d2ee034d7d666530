#pragma once

namespace waystop {

/// What solves the master programs of the paper's method. docs/paper.md says where HiGHS is sought.
enum class Engine {
  kAuto,  ///< HiGHS if its library is present, and otherwise CBC.
  kCbc,
  kHighs,
};

}  // namespace waystop
