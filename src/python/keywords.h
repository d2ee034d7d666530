#pragma once

#include "python/bridge.h"

namespace waystop::python {

/// The keywords of one of the package's functions. One that is missing or None was not given.
class Keywords {
 public:
  explicit Keywords(nb::dict given) : given_(std::move(given)) {}

  /// Raises TypeError if it is not a `Value`.
  template <typename Value>
  [[nodiscard]] std::optional<Value> find(const char* name) const {
    const nb::object given = given_.attr("get")(name);
    if (given.is_none()) return std::nullopt;
    Value value{};
    if (!nb::try_cast(given, value)) wrong_type(name, given);
    return value;
  }

  /// Leaves `value` as it is unless the keyword was given.
  template <typename Value>
  void take(const char* name, Value& value) const {
    if (std::optional<Value> given = find<Value>(name)) value = std::move(*given);
  }

 private:
  nb::dict given_;
};

}  // namespace waystop::python
