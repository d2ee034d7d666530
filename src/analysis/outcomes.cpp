#include <array>
#include <cmath>

#include "risk/tail.h"
#include "support/numbers.h"
#include "waystop/score.h"

namespace waystop {
namespace {

/// The 97.5% point of Student's t: tabled, and then by its series in 1 / `freedom`.
double student_t(int freedom) {
  constexpr std::array kFew = {12.706, 4.303, 3.182, 2.776, 2.571};
  if (freedom <= length(kFew)) return kFew.at(freedom - 1);
  const double inverse = 1.0 / freedom;
  return 1.960 + inverse * (2.372 + inverse * (2.823 + inverse * 2.556));
}

}  // namespace

double Outcomes::mean() const { return sum(costs) / length(costs); }

double Outcomes::standard_error() const {
  const int count = length(costs);
  if (count < 2) return kInfinity;
  const double centre = mean();
  double squares = 0;
  for (const double cost : costs) squares += (cost - centre) * (cost - centre);
  return std::sqrt(squares / (count - 1) / count);
}

double Outcomes::margin() const {
  return student_t(std::max(1, length(costs) - 1)) * standard_error();
}

double Outcomes::quantile(double share) const {
  std::vector<double> ranked = costs;
  const double rank = std::clamp(std::ceil(share * length(costs) - 1e-9), 1.0, 1.0 * length(costs));
  const auto at = ranked.begin() + static_cast<int>(rank) - 1;
  std::ranges::nth_element(ranked, at);
  return *at;
}

double Outcomes::worst(double share) const { return dot(tail_weights(costs, 1 - share), costs); }

}  // namespace waystop
