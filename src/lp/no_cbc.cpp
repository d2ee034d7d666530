// In place of mip_cbc.cpp, in a build without CBC.
#include "lp/mip_engines.h"
#include "support/fault.h"

namespace waystop {

std::string cbc_version() {
  refuse({.code = "missing-library"},
         "the paper's method needs CBC or HiGHS, and this build has no CBC; install HiGHS, or "
         "coinor-libcbc-dev and build again");
}

MipResult minimise_on_cbc(const PackedMip& /*mip*/, const MipSettings& /*settings*/,
                          const Stop& /*stop*/) {
  cbc_version();
  return {};
}

}  // namespace waystop
