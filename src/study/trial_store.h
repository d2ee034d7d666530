#pragma once

#include <filesystem>

#include "study/trial.h"

namespace waystop {

/// Results in a folder, one file for each trial, named by a hash of all that defines it. So other
/// settings or another version never meet a stale result, and experiments share equal trials.
class TrialStore {
 public:
  explicit TrialStore(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// None if it is missing or damaged.
  [[nodiscard]] std::optional<OrderedJson> find(const Trial& trial) const;
  /// Whole or not at all.
  void keep(const Trial& trial, std::string result) const;

 private:
  [[nodiscard]] std::filesystem::path path_of(const Trial& trial) const;

  std::filesystem::path folder_;
};

}  // namespace waystop
