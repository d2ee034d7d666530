// Faults and audits, as JSON.
#pragma once

#include <span>

#include "support/json_writer.h"
#include "waystop/audit.h"
#include "waystop/error.h"

namespace waystop {

/// Each has its `message`, and those of its parts that apply.
OrderedJson as_json(std::span<const Fault> faults);
OrderedJson as_json(std::span<const Audit> audits);

}  // namespace waystop
