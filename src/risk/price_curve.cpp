#include "risk/price_curve.h"

#include <algorithm>
#include <functional>

#include "support/numbers.h"

namespace waystop {
namespace {

double rate_between(const Move& from, const Move& to) {
  return (to.cost - from.cost) / (to.distance - from.distance);
}

/// The moves that are the best at some price, nearest first.
std::vector<Move> upper_hull(std::vector<Move> moves) {
  std::ranges::sort(moves, {},
                    [](const Move& move) { return std::pair(move.distance, -move.cost); });
  std::vector<Move> hull;
  for (const Move& move : moves) {
    if (!hull.empty() && move.cost <= hull.back().cost) continue;
    while (length(hull) > 1 &&
           rate_between(hull.end()[-2], hull.back()) <= rate_between(hull.back(), move)) {
      hull.pop_back();
    }
    hull.push_back(move);
  }
  return hull;
}

}  // namespace

PriceCurve::PriceCurve(std::vector<Move> moves) {
  const std::vector<Move> hull = upper_hull(std::move(moves));
  base_ = hull.front().cost;
  for (int at = 1; at < length(hull); ++at) {
    steps_.push_back(
        {rate_between(hull[at - 1], hull[at]), hull[at].distance - hull[at - 1].distance});
  }
}

void PriceCurve::add(const PriceCurve& other, double share) {
  base_ += share * other.base_;
  const auto own = std::ssize(steps_);
  for (const Step& step : other.steps_) steps_.push_back({step.rate, share * step.distance});
  std::ranges::inplace_merge(steps_, steps_.begin() + own, std::greater(), &Step::rate);
}

double PriceCurve::best_price(double radius, const PriceRange& range) const {
  for (const Step& step : steps_) {
    radius -= step.distance;
    if (radius < 0) return std::clamp(step.rate, range.low, range.high);
  }
  return range.low;
}

double PriceCurve::least(double radius, const PriceRange& range) const {
  const double price = best_price(radius, range);
  double value = base_ + radius * price;
  for (const Step& step : steps_) {
    if (step.rate <= price) break;
    value += (step.rate - price) * step.distance;
  }
  return value;
}

double PriceCurve::distance(double price) const {
  double total = 0;
  for (const Step& step : steps_) total += step.rate > price ? step.distance : 0;
  return total;
}

}  // namespace waystop
