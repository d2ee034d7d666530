#include "cli/paper_flags.h"

#include "paper/instances.h"
#include "support/text.h"

namespace waystop::cli {

std::optional<PaperOptions> method_from_flags(const Arguments& arguments) {
  if (arguments.method == "paper") return arguments.paper;
  if (arguments.method != "exact") {
    refuse("there is no method {}; use exact or paper", quote(arguments.method));
  }
  if (arguments.paper != PaperOptions()) {
    refuse("those switches belong to the paper's method; drop them, or add --method paper");
  }
  return std::nullopt;
}

Recipe recipe_from_flags(const Arguments& arguments) {
  Recipe recipe = arguments.recipe;
  recipe.kind = paper::parse_kind(arguments.kind);
  recipe.seed = arguments.seed;
  if (arguments.instance && (arguments.place_count || arguments.period_count)) {
    refuse("an instance has its own places and periods; give either it or them");
  }
  if (recipe.kind != Recipe::Kind::kRandom &&
      (arguments.instance || arguments.place_count || arguments.range)) {
    refuse("Lehigh County has its own places and demand; drop the instance, places or range");
  }
  if (recipe.kind == Recipe::Kind::kSwap && arguments.period_count.value_or(2) != 2) {
    refuse("the swap has 2 periods; drop the periods");
  }
  const Recipe size = Recipe::instance(arguments.instance.value_or(1));
  recipe.places = arguments.place_count.value_or(size.places);
  recipe.periods = arguments.period_count.value_or(size.periods);
  if (arguments.range) std::tie(recipe.low, recipe.high) = *arguments.range;
  return recipe;
}

StudyOptions study_from_flags(const Arguments& arguments, RunOptions run) {
  if (arguments.size != "quick" && arguments.size != "paper") {
    refuse("there is no size {}; use quick or paper", quote(arguments.size));
  }
  return {arguments.experiments,
          arguments.size == "quick" ? StudyOptions::Size::kQuick : StudyOptions::Size::kPaper,
          arguments.replications, arguments.solve_limit, std::move(run)};
}

}  // namespace waystop::cli
