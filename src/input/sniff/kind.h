#pragma once

#include "input/sniff/sniffer.h"

namespace waystop {

struct Verdict {
  TableKind kind = TableKind::kUnknown;
  std::string evidence;  ///< Such as "it has coordinates".
  bool may_be_timetable = false;
};

/// What a table is, from its header, its cells and its name.
Verdict kind_of(const Sniffer& sheet);

}  // namespace waystop
