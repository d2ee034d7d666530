#include "map/drives.h"

#include <gtest/gtest.h>

#include "map/backdrop.h"
#include "map/lines.h"
#include "support/numbers.h"
#include "support/random.h"

namespace waystop::map {
namespace {

constexpr int kLatticeSide = 60;
constexpr int kLatticeStep = 20'000;

/// With gaps, one-way streets, and a faster road now and then.
Region ragged_lattice(Random& random) {
  Region region;
  for (int at = 0; at < kLatticeSide * kLatticeSide; ++at)
    region.points.push_back({at / kLatticeSide * kLatticeStep + random.below(kLatticeStep / 2),
                             at % kLatticeSide * kLatticeStep + random.below(kLatticeStep / 2)});
  for (int at = 0; at + kLatticeSide < length(region.points); ++at) {
    for (const int step : {1, kLatticeSide}) {
      const bool is_main = (step == 1 ? at / kLatticeSide : at) % 10 == 0;
      if ((at + 1) % kLatticeSide == 0 || (!is_main && random.below(5) == 0)) continue;
      RoadTags tags{.road_class = is_main ? RoadClass::kSecondary : RoadClass::kResidential};
      tags.is_driven[1] = is_main || random.below(8) > 0;
      region.roads.push_back({length(region.roads), length(region.road_nodes), 2, tags});
      region.road_nodes.insert(region.road_nodes.end(), {at, at + step});
    }
  }
  return region;
}

TEST(Drives, ASkeletonIsNeverQuickerAndSeldomSlower) {
  for (int seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const Network network = Network::of(ragged_lattice(random), {});
    Line places;
    for (int at = 0; at < 200; ++at)
      places.push_back(
          {random.below(kLatticeSide * kLatticeStep), random.below(kLatticeSide * kLatticeStep)});
    const Drives exact = Drives::among(places, network);
    const Drives quick = Drives::among(places, network, 0);
    double excess = 0;
    for (int cell = 0; cell < length(exact.table.cells()); ++cell) {
      const double best = exact.table.cells()[cell].seconds;
      const double found = quick.table.cells()[cell].seconds;
      ASSERT_GE(found, best - 0.01);
      ASSERT_LT(found, kInfinity);
      excess += best > 0 ? found / best - 1 : 0;
    }
    EXPECT_LT(excess / length(exact.table.cells()), 0.002);
    for (int to = 1; to < length(places); ++to) {
      const std::pair pair(to - 1, to);
      const Line line = quick.routes.lines({&pair, 1}).front();
      EXPECT_NEAR(length_of(line), quick.table[to - 1][to].metres, 2);
    }
  }
}

TEST(Backdrop, LandLiesToTheLeftOfTheCoast) {
  const Box box{{0, 0}, {1'000'000, 1'000'000}};
  const Line eastwards = {{250'000, 10}, {250'000, 500'000}, {250'000, 999'990}};
  const Line north = {{900'000, 500'000}};
  const std::vector<Line> rings =
      sea_within(box, {{eastwards[1], eastwards[2]}, {eastwards[0], eastwards[1]}}, north);
  ASSERT_EQ(rings.size(), 2);
  EXPECT_NEAR(signed_area(rings[0]) / signed_area(rings[1]), 0.75, 0.001);
  EXPECT_TRUE(sea_within(box, {{eastwards[2], eastwards[0]}}, north).empty());
}

TEST(Backdrop, LinesAreEncodedAsGoogleDocuments) {
  const Line line = {Point::of({38.5, -120.2}), Point::of({40.7, -120.95}),
                     Point::of({43.252, -126.453})};
  EXPECT_EQ(encoded(line), "_p~iF~ps|U_ulLnnqC_mqNvxq`@");
}

}  // namespace
}  // namespace waystop::map
