#include "input/init/guess_estimate.h"

#include "input/project/place_figures.h"

namespace waystop {

Guesses guess_estimate(const Preview& places) {
  const auto filled = [&](const Column& column) {
    const int found = places.usual(column);
    return found == kNoColumn ? 0 : places.values(found).size();
  };
  const std::size_t rows = places.rows.size();
  const std::size_t stated =
      std::max(filled(expected_column()), std::min(filled({"low"}), filled({"high"})));
  const std::size_t peopled = filled(population_column());
  Guesses guesses;
  if (stated < rows && peopled > 0)
    guesses.push_back({"rate", "0.01", "YOURS: the visits that one person of a population makes"});
  if (stated < rows && peopled < rows)
    guesses.push_back({"expected", "20", "YOURS: the visits at a place that has no figure"});
  return guesses;
}

}  // namespace waystop
