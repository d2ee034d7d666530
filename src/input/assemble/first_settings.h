#pragma once

#include "input/assemble/draft.h"
#include "input/sniff/folder.h"

namespace waystop {

enum class FirstQuestion {
  kBudget,    ///< What is the most that this money can do?
  kStandard,  ///< What is the least money that meets this standard?
  kPrices,    ///< What is cheapest, at these prices on journeys and on people turned away?
};

/// Reads the files on trial, which completes their recipes, and chooses a calendar that suits them
/// and placeholders under which the first plan has something to show. Adds to their doubts.
SettingsDraft first_settings(const std::filesystem::path& path, ProjectFiles& files,
                             FirstQuestion question);

}  // namespace waystop
