// The settings of the paper's method, named once for the flags, project files and Python.
#pragma once

#include <array>
#include <string_view>

#include "waystop/solve.h"

namespace waystop {

struct PaperSwitch {
  const char* key;
  bool PaperOptions::*member;
  const char* meaning;
};

inline constexpr std::array<PaperSwitch, 8> kPaperSwitches = {{
    {"period_cuts", &PaperOptions::period_cuts, "One cut for each period (default)"},
    {"lower_bounds", &PaperOptions::lower_bounds, "Bound each period's cost from below (default)"},
    {"order_units", &PaperOptions::order_units, "Use units in order (default)"},
    {"order_sites", &PaperOptions::order_sites, "Order units by their first site (default)"},
    {"mccormick", &PaperOptions::mccormick, "Relax the subproblem, for an upper estimate only"},
    {"strong_cuts", &PaperOptions::strong_cuts, "Not the paper's: stronger rows and cuts"},
    {"relaxed_phase", &PaperOptions::relaxed_phase,
     "Not the paper's: cut the relaxed master first"},
    {"local_search", &PaperOptions::local_search, "Not the paper's: start from a good plan"},
}};

/// Throws InputError, listing the names, if `text` is not one.
Engine parse_engine(std::string_view text);

}  // namespace waystop
