#pragma once

#include <vector>

namespace waystop::rounds {

/// A reason for routes to come to a site, in one layer. Over any set of sites, the amounts of one
/// anchor sum to no more than the courses that call there.
struct Need {
  /// The site itself, whose amount is the courses that must call. Or the number of sites plus a
  /// customer, whose amount is the share of its demand that is served there.
  int anchor = 0;
  double amount = 0;
  double toll = 0;  ///< The price of a unit of that.
};

/// By site, with the site's own first.
using Needs = std::vector<std::vector<Need>>;

}  // namespace waystop::rounds
