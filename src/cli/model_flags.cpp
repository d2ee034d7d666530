#include "cli/model_flags.h"

#include "cli/console.h"
#include "model/model_choice.h"
#include "support/text.h"

namespace waystop::cli {

Model model_from_flags(const Arguments& arguments, const Problem& problem, Model model) {
  if (arguments.model) {
    const std::optional<ModelName> name =
        in_context("--model", [&] { return parse_model_name(*arguments.model); });
    if (name != model.name) set_name(model, name);
  }
  if (arguments.radius) {
    set_radius(model, *arguments.radius == "auto" ? std::nullopt
                                                  : std::optional(std::stod(*arguments.radius)));
  }
  model.cvar_weight = arguments.cvar_weight.value_or(model.cvar_weight);
  model.cvar_level = arguments.cvar_level.value_or(model.cvar_level);
  if (arguments.recent) model.recent = arguments.recent;
  model.scale = arguments.scale.value_or(model.scale);
  model.widen = arguments.widen.value_or(model.widen);
  in_context(arguments.problem, [&] { resolve(problem, model); });
  return model;
}

Model fixed_model(const Arguments& arguments, const Problem& problem, const Model& model) {
  const Model flagged = model_from_flags(arguments, problem, model);
  if (flagged.choose_radius)
    warn({"only plan, compare and sweep choose a radius; with no --radius it is 0"});
  return resolve(problem, flagged);
}

}  // namespace waystop::cli
