// Cells that say something about their row, and hold no data.
#pragma once

#include "input/cells/words.h"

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

enum class RowStatus { kUnknown, kOn, kOff };

/// Whether a cell says that its row holds, as "Confirmed" does, or not, as "Cancelled (snow)" does.
RowStatus status_in(std::string_view cell);
std::optional<bool> yes_or_no(std::string_view cell);

/// Whether the cells are all such as "(km)", "degrees", "dd/mm/yyyy" or "#geo+lat".
bool are_units(Cells cells);

}  // namespace waystop
