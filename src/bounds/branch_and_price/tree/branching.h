#pragma once

#include <optional>

#include "bounds/branch_and_price/tree/master.h"

namespace waystop {

/// Divides plans into those with at most `limit` units at a site in a period, and those with more.
struct Branch {
  int period;
  int site;
  int limit;
  double share_above;  ///< Of the master's mixture.
};

/// The mixture's mean counts.
Matrix<double> mean_counts(const std::vector<RestrictedMaster::Part>& parts, const Domain& domain);

/// A branch that tears the mixture apart, or none if it is one layout in every period.
std::optional<Branch> split_mixture(const std::vector<RestrictedMaster::Part>& parts,
                                    const Domain& domain);

/// Any branch that leaves plans' counts on both sides, or none if the domain fixes them all.
std::optional<Branch> split_domain(const Domain& domain, const Counts& favourite);

}  // namespace waystop
