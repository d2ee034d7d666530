// What each engine provides to mip.cpp.
#pragma once

#include "lp/mip.h"

namespace waystop {

/// A program with its objective, as engines take it.
struct PackedMip {
  PackedMip(const Program& program, const Linear& objective);

  PackedColumns columns;
  PackedBounds rows;
  std::vector<int> ranks;  ///< By column.
  double constant;
};

MipResult minimise_on_cbc(const PackedMip& mip, const MipSettings& settings, const Stop& stop);
std::string cbc_version();

MipResult minimise_on_highs(const PackedMip& mip, const MipSettings& settings, const Stop& stop);
std::string highs_version();

}  // namespace waystop
