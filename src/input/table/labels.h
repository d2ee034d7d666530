// Cells that say something about their row, and hold no data.
#pragma once

#include "input/table/rows.h"

namespace waystop {

enum class Label {
  kNone,
  kEmpty,
  kAll,      ///< "All" or "All ages": perhaps a total.
  kMention,  ///< "Ash total", but also "Total Fitness".
  kTotal,    ///< "Total", "Subtotal" or "Gesamt", and no more.
};

/// Quick enough for every cell of a large table.
Label label_of(std::string_view cell);

inline bool means_total(std::string_view text) { return label_of(text) == Label::kTotal; }

/// Whether a cell in a column of places or times stands for several, as "All sites" does.
bool sums_up(std::string_view cell);

/// Whether the cells are all such as "(km)", "degrees" or "dd/mm/yyyy".
bool are_units(Cells cells);

}  // namespace waystop
