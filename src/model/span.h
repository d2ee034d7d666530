#pragma once

#include <algorithm>

namespace waystop {

/// The periods, or other things in order, from `first` up to, but without, `end`.
struct Span {
  int first = 0;
  int end = 0;

  [[nodiscard]] int size() const { return end - first; }
  [[nodiscard]] Span within(Span other) const {
    return {std::max(first, other.first), std::min(end, other.end)};
  }
  [[nodiscard]] Span shifted(int by) const { return {first + by, end + by}; }
  bool operator==(const Span&) const = default;
};

}  // namespace waystop
