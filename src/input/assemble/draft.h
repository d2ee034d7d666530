#pragma once

#include <map>

#include "input/decode/recipe.h"

namespace waystop {

/// To two figures, and whole where it can be.
nlohmann::json rounded(double value);

/// What a new `problem.toml` will say.
class SettingsDraft {
 public:
  /// `key` is such as "calendar.horizon". With no remark, it gets its usual one.
  void set(const std::string& key, nlohmann::json value, const std::string& remark = "",
           bool open = false) {
    values_[key] = {key, std::move(value), remark, open};
  }
  void unset(const std::string& key) { values_.erase(key); }
  /// Null if it has none.
  [[nodiscard]] nlohmann::json value_of(const std::string& key) const {
    return values_.contains(key) ? values_.at(key).value : nlohmann::json();
  }
  /// Empty unless it is text.
  [[nodiscard]] std::string text_of(const std::string& key) const;

  /// With `settled`, each choice that is left to the user has its first value.
  [[nodiscard]] std::string text(const Recipes& recipes, bool settled) const;
  /// Those choices, a line each.
  [[nodiscard]] std::string questions(const Recipes& recipes) const;

  bool was_read = false;  ///< On trial, with no row passed over.

 private:
  std::map<std::string, TableRecipe::Choice> values_;
};

}  // namespace waystop
