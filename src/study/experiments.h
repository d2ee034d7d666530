// Each experiment as a list of labelled trials.
#pragma once

#include "study/trial.h"
#include "waystop/study.h"

namespace waystop {

struct LabelledTrial {
  OrderedJson labels;  ///< What sets it apart from the others. Its replications share them.
  Trial trial;
  int replication = 1;
};

struct Experiment {
  std::string name;
  int replications = 0;
  std::vector<LabelledTrial> trials;
};

/// Throws InputError if the options make no sense.
std::vector<Experiment> design_experiments(const StudyOptions& options);

/// Such as "uniform, stretched by 0.25".
std::string name_of(const Simulation& test);

}  // namespace waystop
