#include "risk/min_norm_point.h"

#include <algorithm>
#include <cmath>

#include "support/numbers.h"

namespace waystop {
namespace {

constexpr double kDependent = 1e-13;

double norm(const std::vector<double>& vector) { return std::sqrt(dot(vector, vector)); }

void add_multiple(std::vector<double>& to, const std::vector<double>& from, double factor) {
  for (int at = 0; at < length(to); ++at) to[at] += factor * from[at];
}

void rotate(double& a, double& b, double cosine, double sine) {
  const double first = cosine * a + sine * b;
  b = cosine * b - sine * a;
  a = first;
}

}  // namespace

MinNormPoint::MinNormPoint(std::vector<double> vertex)
    : mixture_{1}, point_(vertex), lift_(norm(vertex) > 0 ? norm(vertex) : 1) {
  extend_basis(vertex);
  vertices_.push_back(std::move(vertex));
}

bool MinNormPoint::extend_basis(const std::vector<double>& vertex) {
  std::vector<double> rest = vertex;
  rest.push_back(lift_);
  const double size = norm(rest);
  std::vector<double> column(q_.size());
  for (int pass = 0; pass < 2; ++pass) {  // The second pass removes the first one's rounding.
    for (int at = 0; at < length(q_); ++at) {
      const double overlap = dot(q_[at], rest);
      column[at] += overlap;
      add_multiple(rest, q_[at], -overlap);
    }
  }
  column.push_back(norm(rest));
  if (column.back() <= kDependent * size) return false;
  for (double& value : rest) value /= column.back();
  q_.push_back(std::move(rest));
  r_.push_back(std::move(column));
  return true;
}

void MinNormPoint::drop(int index) {
  vertices_.erase(vertices_.begin() + index);
  mixture_.erase(mixture_.begin() + index);
  r_.erase(r_.begin() + index);
  for (int at = index; at < length(r_); ++at) {
    const double size = std::hypot(r_[at][at], r_[at][at + 1]);
    const double cosine = r_[at][at] / size;
    const double sine = r_[at][at + 1] / size;
    for (int later = at; later < length(r_); ++later) {
      rotate(r_[later][at], r_[later][at + 1], cosine, sine);
    }
    for (int row = 0; row < length(q_[at]); ++row) {
      rotate(q_[at][row], q_[at + 1][row], cosine, sine);
    }
    r_[at].pop_back();
  }
  q_.pop_back();
}

// The least-squares fit of the lifted vertices to (0, 1) is a multiple of the mixture wanted.
std::vector<double> MinNormPoint::affine_minimum() const {
  std::vector<double> mixture;
  for (const std::vector<double>& column : q_) mixture.push_back(column.back());
  for (int at = length(mixture) - 1; at >= 0; --at) {
    mixture[at] /= r_[at][at];
    for (int above = 0; above < at; ++above) mixture[above] -= r_[at][above] * mixture[at];
  }
  const double total = sum(mixture);
  for (double& share : mixture) share /= total;
  return mixture;
}

// Moves the mixture until it reaches `target` (true) or a vertex's share reaches zero (false).
bool MinNormPoint::move_towards(const std::vector<double>& target) {
  double step = 1;
  int blocking = -1;
  for (int at = 0; at < length(target); ++at) {
    if (target[at] >= 0) continue;
    if (const double room = mixture_[at] / (mixture_[at] - target[at]); room <= step) {
      step = room;
      blocking = at;
    }
  }
  for (int at = 0; at < length(target); ++at) {
    mixture_[at] = std::max(0.0, mixture_[at] + step * (target[at] - mixture_[at]));
  }
  if (blocking >= 0) drop(blocking);
  return blocking < 0;
}

bool MinNormPoint::add(std::vector<double> vertex) {
  if (!extend_basis(vertex)) return false;
  vertices_.push_back(std::move(vertex));
  mixture_.push_back(0);
  while (!move_towards(affine_minimum())) {
  }
  std::vector<double> moved(point_.size());
  for (int at = 0; at < length(vertices_); ++at) add_multiple(moved, vertices_[at], mixture_[at]);
  std::swap(moved, point_);
  add_multiple(moved, point_, -1);
  return norm(moved) > 1e-15 * lift_;
}

}  // namespace waystop
