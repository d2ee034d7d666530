// Linear expressions, so that a program's rows can be written as the paper prints them.
#pragma once

#include <span>
#include <vector>

namespace waystop {

struct Linear {
  struct Term {
    int variable;
    double factor;
  };

  /// Implicit, so that a number can stand wherever an expression can.
  Linear(double number = 0) : constant(number) {}

  Linear& operator+=(const Linear& other) {
    constant += other.constant;
    terms.insert(terms.end(), other.terms.begin(), other.terms.end());
    return *this;
  }

  /// Given a value for each variable.
  [[nodiscard]] double at(std::span<const double> values) const {
    double total = constant;
    for (const auto& [variable, factor] : terms) total += factor * values[variable];
    return total;
  }

  double constant;
  std::vector<Term> terms;  ///< A variable may be in several.
};

inline Linear operator*(double factor, Linear linear) {
  if (factor == 0) return 0;
  linear.constant *= factor;
  for (Linear::Term& term : linear.terms) term.factor *= factor;
  return linear;
}
inline Linear operator+(Linear left, const Linear& right) { return left += right; }
inline Linear operator-(Linear left, const Linear& right) { return left += -1 * right; }

inline Linear total(std::span<const Linear> parts) {
  Linear all;
  for (const Linear& part : parts) all += part;
  return all;
}

/// `difference` is at most 0, or for an equation exactly 0.
struct Relation {
  Linear difference;
  bool equation = false;
};

inline Relation operator<=(const Linear& left, const Linear& right) { return {left - right}; }
inline Relation operator>=(const Linear& left, const Linear& right) { return {right - left}; }
inline Relation equal(const Linear& left, const Linear& right) { return {left - right, true}; }

}  // namespace waystop
