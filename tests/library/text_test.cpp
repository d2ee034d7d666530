#include "support/text.h"

#include <gtest/gtest.h>

namespace waystop {
namespace {

TEST(Text, AGapIsNeverBelowZero) {
  for (const double gap : {0.0, -0.0, 1e-16, -1e-16})
    EXPECT_EQ(percent_at_most(gap).find('-'), std::string::npos) << gap;
}

}  // namespace
}  // namespace waystop
