#include "bounds/branch_and_price/dual/quotas.h"

#include <gtest/gtest.h>

#include "random_problem.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

constexpr int kSites = 6;
constexpr int kMostAtSite = 3;

struct Side {
  Split split;
  bool above;
};

Cut random_cut(Dice& dice) {
  Cut cut{dice.real(0, 100), {}};
  for (int j = 0; j < kSites; ++j) {
    const double first = dice.real(0, 10);
    const double second = dice.real(0, first);
    cut.gains.push_back({first, second, second, dice.real(0, second), 2});
  }
  return cut;
}

bool keeps_to(const Regions& regions, const std::vector<Side>& sides, std::span<const int> layout) {
  return std::ranges::all_of(sides, [&](const Side& side) {
    const Regions::Region region = regions.all()[side.split.region];
    int units = 0;
    for (const int j : regions.order().subspan(region.first, region.size())) units += layout[j];
    return (units > side.split.limit) == side.above;
  });
}

template <typename Value>
double least_over_layouts(const Value& value) {
  double least = kInfinity;
  for (int code = 0; code < 1 << (2 * kSites); ++code) {
    std::vector<int> layout(kSites);
    for (int j = 0; j < kSites; ++j) layout[j] = (code >> (2 * j)) & kMostAtSite;
    least = std::min(least, value(layout));
  }
  return least;
}

TEST(Quotas, ChooseMatchesEnumeration) {
  int impossible = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Regions regions(compile_rules(random_problem(dice, {1, 5, kSites, 1, 1})).service_costs,
                          Stop());
    const int most = dice.between(1, 10);
    Quotas quotas(regions, {std::vector(kSites, 0), std::vector(kSites, kMostAtSite), most});
    std::vector<Side> sides(dice.between(1, 5));
    for (Side& side : sides) {
      side = {{dice.between(0, length(regions.all()) - 1), dice.between(0, 3)}, dice.one_in(2)};
      quotas.take_side(side.split, side.above);
    }
    const Cut cut = random_cut(dice);
    std::vector<double> duals(kSites);
    for (double& dual : duals) dual = dice.real(-2, 8);
    const auto value = [&](const std::vector<int>& layout) {
      const bool fits = sum(layout) <= most && keeps_to(regions, sides, layout);
      return fits ? cut.bound(layout) + dot(layout, duals) : kInfinity;
    };
    std::vector<int> layout(kSites);
    const double chosen = quotas.choose(cut, duals, layout);
    const double least = least_over_layouts(value);
    if (least == kInfinity) {
      ++impossible;
      EXPECT_EQ(chosen, kInfinity);
    } else {
      EXPECT_NEAR(chosen, least, 1e-9);
      EXPECT_NEAR(value(layout), least, 1e-9);
    }
  }
  EXPECT_GT(impossible, 10);
  EXPECT_LT(impossible, 150);
}

}  // namespace
}  // namespace waystop::testing
