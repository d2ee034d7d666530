#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "waystop/export.h"

namespace waystop {

/// What is wrong with an input or a plan, in parts that a front end can put in its own words.
/// A part that does not apply is empty, or 0. docs/faults.md lists the codes.
struct WAYSTOP_API Fault {
  std::string code = "invalid";
  std::string file;
  std::string sheet;
  long long row = 0;  ///< As a spreadsheet counts.
  std::string key;    ///< The setting that is at fault or would mend it, such as "fleet.capacity".
  std::string value;  ///< For `key`, as TOML, if that is the cure; `cure` then leads up to it.
  std::string text;   ///< What is wrong.
  std::string cure;

  /// All of it in one line, as the command words it.
  [[nodiscard]] std::string message() const;
  bool operator==(const Fault&) const = default;
};

/// A file, value or option that cannot be used. The message names it and says how to mend it.
class WAYSTOP_API InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  /// There must be a fault.
  explicit InputError(std::vector<Fault> faults);

  /// One, or for a plan, one for each breach of a rule.
  [[nodiscard]] std::vector<Fault> faults() const;

 private:
  std::shared_ptr<const std::vector<Fault>> faults_;
};

/// No plan obeys all of the problem's rules. The message names the rules that clash.
class WAYSTOP_API InfeasibleError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace waystop
