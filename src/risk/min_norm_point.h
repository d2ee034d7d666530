#pragma once

#include <vector>

namespace waystop {

/// Wolfe's algorithm for the point of a polytope nearest the origin. The caller supplies vertices;
/// the class keeps the nearest point of their hull, and the few vertices that it is a mixture of.
class MinNormPoint {
 public:
  explicit MinNormPoint(std::vector<double> vertex);

  [[nodiscard]] const std::vector<double>& point() const { return point_; }

  /// Takes the vertex v that minimises point . v. False if it brings the point no nearer, which
  /// means that the point is the nearest, as far as double precision can tell.
  bool add(std::vector<double> vertex);

 private:
  bool extend_basis(const std::vector<double>& vertex);
  void drop(int index);
  [[nodiscard]] std::vector<double> affine_minimum() const;
  bool move_towards(const std::vector<double>& target);

  std::vector<std::vector<double>> vertices_;
  std::vector<double> mixture_;
  std::vector<double> point_;
  // The QR factors of the vertices, each with `lift_` as one more coordinate. Factoring them, and
  // not their Gram matrix, keeps the digits that a proof to ten places needs.
  double lift_;
  std::vector<std::vector<double>> q_;  ///< Orthonormal columns.
  std::vector<std::vector<double>> r_;  ///< Upper triangular, by column.
};

}  // namespace waystop
