#pragma once

#include <string>
#include <vector>

namespace waystop {

/// A setting that `init` has told from the files.
struct Guess {
  /// Names a column, a sheet or a file.
  static Guess naming(const std::string& key, const std::string& name,
                      const std::string& remark = "told from its cells: is it right?");
  /// Leaves the choice among `names` to the user. `what` is such as "the count".
  static Guess asking(const std::string& key, const std::vector<std::string>& names,
                      std::string_view what);

  /// With `settled`, an open choice has its first value. Without, it has "?".
  [[nodiscard]] std::string line(bool settled) const;

  std::string key;
  std::string value;  ///< As TOML.
  std::string remark;
  bool open = false;
};

using Guesses = std::vector<Guess>;

std::string in_toml(const std::string& text);
std::string in_toml(const std::vector<std::string>& list);

}  // namespace waystop
