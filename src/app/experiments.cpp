#include "app/experiments.h"

#include "support/text.h"

namespace waystop::app {

Project generate(const GenerateRequest& request) {
  Recipe recipe = request.recipe;
  if (request.instance && (request.places || request.periods)) {
    refuse("an instance has its own places and periods; give either it or them");
  }
  if (recipe.kind != Recipe::Kind::kRandom &&
      (request.instance || request.places || request.range)) {
    refuse("Lehigh County has its own places and demand; drop the instance, places or range");
  }
  if (recipe.kind == Recipe::Kind::kSwap && request.periods.value_or(2) != 2) {
    refuse("the swap has 2 periods; drop the periods");
  }
  const Recipe size = Recipe::instance(request.instance.value_or(1));
  recipe.places = request.places.value_or(size.places);
  recipe.periods = request.periods.value_or(size.periods);
  if (request.range) std::tie(recipe.low, recipe.high) = *request.range;
  return {{.problem = waystop::generate(recipe), .name = "simulated"}};
}

Study study(const StudyRequest& request, const Control& control) {
  StudyOptions options = request.options;
  options.run = control.begin();
  return waystop::study(request.folder, options);
}

}  // namespace waystop::app
