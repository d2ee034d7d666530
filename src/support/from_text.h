#pragma once

#include <charconv>
#include <string_view>
#include <type_traits>

#ifdef __EMSCRIPTEN__
#include <fast_float/fast_float.h>
#endif

namespace waystop {

/// Reads the number that `text` begins with, and returns the rest. If there is none, that is all of
/// it, and `value` is left alone.
template <typename Number>
std::string_view from_text(std::string_view text, Number& value) {
  Number read{};
  const auto [rest, error] = [&] {
#ifdef __EMSCRIPTEN__  // Its standard library reads only whole numbers.
    if constexpr (std::is_floating_point_v<Number>)
      return fast_float::from_chars(text.data(), text.data() + text.size(), read);
    else
#endif
      return std::from_chars(text.data(), text.data() + text.size(), read);
  }();
  if (error != std::errc()) return text;
  value = read;
  return text.substr(rest - text.data());
}

/// Whether all of `text` is a number.
template <typename Number>
bool all_from_text(std::string_view text, Number& value) {
  return !text.empty() && from_text(text, value).empty();
}

}  // namespace waystop
