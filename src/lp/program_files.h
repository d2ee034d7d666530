#pragma once

#include <ostream>

#include "lp/program.h"

namespace waystop {

/// Free-format MPS, and CPLEX's LP format. Numbers keep every digit. Every row and column must have
/// a name, and a row must be an equation or have one finite side.
void write_mps(const Program& program, std::ostream& stream);
void write_lp(const Program& program, std::ostream& stream);

}  // namespace waystop
