#pragma once

#include "input/assemble/first_settings.h"

namespace waystop {

/// Turns a draft with placeholder prices into one with a budget or a standard, and a reach.
void ask_without_prices(FirstQuestion question, SettingsDraft& draft);

}  // namespace waystop
