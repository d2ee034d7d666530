#include "analysis/folds.h"

#include "model/trend.h"
#include "support/numbers.h"
#include "support/random.h"

namespace waystop {
namespace {

constexpr int kFolds = 4;

std::vector<Fold> rolling(int samples) {
  const int first = samples / 2;
  const int blocks = std::min(kFolds, samples - first);
  const auto start = [&](int block) { return first + block * (samples - first) / blocks; };
  std::vector<Fold> folds;
  for (int block = 0; block < blocks; ++block) {
    folds.push_back(
        {counting(0, start(block)), counting(start(block), start(block + 1) - start(block))});
  }
  return folds;
}

std::vector<Fold> crossed(int samples, std::uint64_t seed) {
  Random random(seed);
  std::vector<int> rank = counting(0, samples);
  for (int s = samples - 1; s > 0; --s) std::swap(rank[s], rank[random.below(s + 1)]);
  std::vector<Fold> folds(kFolds);
  for (int s = 0; s < samples; ++s) {
    for (int fold = 0; fold < kFolds; ++fold) {
      (rank[s] % kFolds == fold ? folds[fold].unseen : folds[fold].known).push_back(s);
    }
  }
  return folds;
}

}  // namespace

Folds::Folds(const Demand& demand, std::uint64_t seed)
    : in_time_order(!demand.dates.empty() || find_trend(demand)),
      all(in_time_order ? rolling(length(demand.samples)) : crossed(length(demand.samples), seed)) {
}

}  // namespace waystop
