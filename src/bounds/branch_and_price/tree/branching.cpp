#include "bounds/branch_and_price/tree/branching.h"

#include <cmath>

#include "bounds/branch_and_price/tuning.h"

namespace waystop {
namespace {

constexpr double kWhole = 1e-6;

double doubt(double share) { return std::min(share, 1 - share); }

/// In each cell, the branch at the mean count, or just under it where no layout is above.
Matrix<Branch> branches_at_means(const std::vector<RestrictedMaster::Part>& parts,
                                 const Domain& domain) {
  const Matrix<double> means = mean_counts(parts, domain);
  Matrix<Branch> branches(means.rows(), means.columns());
  for (int t = 0; t < means.rows(); ++t) {
    for (int j = 0; j < means.columns(); ++j) {
      branches[t][j] = {t, j, static_cast<int>(means[t][j]), 0};
    }
  }
  for (const RestrictedMaster::Part& part : parts) {
    for (Branch& branch : branches[part.period]) {
      if ((*part.layout)[branch.site] > branch.limit) branch.share_above += part.share;
    }
  }
  return branches;
}

}  // namespace

Matrix<double> mean_counts(const std::vector<RestrictedMaster::Part>& parts, const Domain& domain) {
  Matrix<double> means(domain.upper.rows(), domain.upper.columns());
  for (const RestrictedMaster::Part& part : parts) {
    for (int j = 0; j < means.columns(); ++j) {
      means[part.period][j] += part.share * (*part.layout)[j];
    }
  }
  return means;
}

// Moves cost time, so fixing a site in one period goes far to fix it in the periods around. A site
// that is in doubt for a long run therefore beats one that is in more doubt briefly.
std::optional<Branch> split_mixture(const std::vector<RestrictedMaster::Part>& parts,
                                    const Domain& domain) {
  const Matrix<Branch> branches = branches_at_means(parts, domain);
  std::optional<Branch> best;
  double best_score = 0;
  for (const Branch& branch : branches.cells()) {
    if (doubt(branch.share_above) < kWhole) continue;
    double score = doubt(branch.share_above);
    for (const int way : {-1, 1}) {
      double reach = doubt(branch.share_above);
      for (int t = branch.period + way; t >= 0 && t < branches.rows() && reach > kWhole; t += way) {
        reach = tuning::kDoubtFade * std::min(reach, doubt(branches[t][branch.site].share_above));
        score += reach;
      }
    }
    if (score <= best_score) continue;
    best_score = score;
    best = branch;
  }
  return best;
}

std::optional<Branch> split_domain(const Domain& domain, const Counts& favourite) {
  std::optional<Branch> above;
  for (int t = 0; t < favourite.rows(); ++t) {
    for (int j = 0; j < favourite.columns(); ++j) {
      const int units = favourite[t][j];
      if (units > domain.lower[t][j]) return Branch{t, j, units - 1, 1};
      if (units < domain.upper[t][j]) above = Branch{t, j, units, 0};
    }
  }
  return above;
}

}  // namespace waystop
