#include "analysis/folds.h"

#include "model/trend.h"
#include "support/numbers.h"
#include "support/random.h"

namespace waystop {
namespace {

std::vector<Fold> rolling(int samples, int most) {
  // A lone plan should know nearly as much as the real one will.
  const int first = most > 1 ? samples / 2 : samples - std::max(2, samples / 3);
  const int blocks = std::min(most, samples - first);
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
  std::vector<Fold> folds(kUsualFolds);
  for (int s = 0; s < samples; ++s) {
    for (int fold = 0; fold < kUsualFolds; ++fold) {
      (rank[s] % kUsualFolds == fold ? folds[fold].unseen : folds[fold].known).push_back(s);
    }
  }
  return folds;
}

}  // namespace

Folds::Folds(const Demand& demand, const std::vector<int>& used, std::uint64_t seed, int most)
    : in_time_order(!demand.dates.empty() || find_trend(demand)),
      all(in_time_order ? rolling(length(used), most) : crossed(length(used), seed)) {
  for (Fold& fold : all) {
    for (int& sample : fold.known) sample = used[sample];
    for (int& sample : fold.unseen) sample = used[sample];
  }
}

}  // namespace waystop
