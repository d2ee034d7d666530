#pragma once

#include "app/control.h"
#include "app/project.h"

namespace waystop::app {

/// A value, or none for "auto", which leaves it to be chosen.
template <typename Value>
using OrAuto = std::optional<Value>;

/// Changes to a project's model. What is not given stays as the project has it.
struct ModelRequest {
  std::optional<OrAuto<ModelName>> name;
  std::optional<OrAuto<double>> radius;
  std::optional<double> cvar_weight;
  std::optional<double> cvar_level;
  std::optional<int> recent;
  std::optional<double> scale;
  std::optional<double> widen;
  std::optional<Forecast> forecast;
  std::vector<std::string> skip;  ///< Added to the project's.
};

/// `model` with those changes. It may leave the name or the radius to be chosen. Throws InputError
/// if it makes no sense for the project.
Model requested_model(const ModelRequest& request, Model model, const Project& project);
/// The same, for a job that chooses nothing.
Model fixed_model(const ModelRequest& request, const Model& model, const Project& project,
                  const Control& control);

}  // namespace waystop::app
