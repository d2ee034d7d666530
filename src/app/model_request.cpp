#include "app/model_request.h"

#include "demand/adjusted.h"
#include "model/model_choice.h"
#include "support/text.h"

namespace waystop::app {

Model requested_model(const ModelRequest& request, Model model, const Project& project) {
  if (request.name && *request.name != model.name) set_name(model, *request.name);
  if (request.radius) set_radius(model, *request.radius);
  model.cvar_weight = request.cvar_weight.value_or(model.cvar_weight);
  model.cvar_level = request.cvar_level.value_or(model.cvar_level);
  if (request.recent) model.recent = request.recent;
  model.scale = request.scale.value_or(model.scale);
  model.widen = request.widen.value_or(model.widen);
  if (request.forecast) model.forecast = request.forecast;
  for (const std::string& day : request.skip) {
    if (std::ranges::count(model.skip, day) == 0) model.skip.push_back(day);
  }
  in_file(project.source, [&] {
    resolve(project.input.problem, model);
    samples_in_use(project.input.problem.demand, model);
  });
  return model;
}

Model fixed_model(const ModelRequest& request, const Model& model, const Project& project,
                  const Control& control) {
  Model requested = requested_model(request, model, project);
  if (requested.choose_radius)
    control.warn("only plan, compare and sweep choose a radius; with no --radius it is 0");
  if (requested.forecast == Forecast::kAuto)
    control.warn("only plan, compare and sweep choose a forecast; name one, or there is none");
  requested.seed = requested.seed.value_or(control.seed);
  return resolve(project.input.problem, requested);
}

}  // namespace waystop::app
