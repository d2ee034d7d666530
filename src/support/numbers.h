#pragma once

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <vector>

namespace waystop {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A container's size as the index type used throughout; the input limits keep it in range.
template <typename Range>
int length(const Range& range) {
  return static_cast<int>(std::size(range));
}

template <typename Range>
auto sum(const Range& range) {
  return std::accumulate(std::begin(range), std::end(range), typename Range::value_type{});
}

/// `first`, `first` + 1, and so on.
inline std::vector<int> counting(int first, int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return numbers;
}

/// Of an even number, the upper of the middle two. There must be at least one.
inline double median(std::vector<double> values) {
  const auto middle = values.begin() + length(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

template <typename Left, typename Right>
double dot(const Left& left, const Right& right) {
  return std::inner_product(std::begin(left), std::end(left), std::begin(right), 0.0);
}

}  // namespace waystop
