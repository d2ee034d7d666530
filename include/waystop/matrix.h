#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace waystop {

/// A dense table, stored row by row: `m[r][c]`.
template <typename T>
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns, T value = T{})
      : rows_(rows), columns_(columns), cells_(static_cast<std::size_t>(rows) * columns, value) {}

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] bool empty() const { return cells_.empty(); }

  std::span<T> operator[](int row) { return cells().subspan(offset(row), columns_); }
  std::span<const T> operator[](int row) const { return cells().subspan(offset(row), columns_); }

  [[nodiscard]] std::span<T> cells() { return cells_; }
  [[nodiscard]] std::span<const T> cells() const { return cells_; }

  bool operator==(const Matrix&) const = default;

 private:
  [[nodiscard]] std::size_t offset(int row) const {
    return static_cast<std::size_t>(row) * columns_;
  }

  int rows_ = 0;
  int columns_ = 0;
  std::vector<T> cells_;
};

}  // namespace waystop
