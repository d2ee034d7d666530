// The jobs that follow the paper: `generate` and `study`.
#pragma once

#include "app/control.h"
#include "app/project.h"
#include "waystop/generate.h"
#include "waystop/study.h"

namespace waystop::app {

struct GenerateRequest {
  Recipe recipe;                ///< But for its size and range, which the rest settle.
  std::optional<int> instance;  ///< One of the paper's sizes. By default the first.
  std::optional<int> places;
  std::optional<int> periods;
  std::optional<std::pair<double, double>> range;
};

Project generate(const GenerateRequest& request);

struct StudyRequest {
  std::filesystem::path folder = "study";
  StudyOptions options;  ///< But for `run`, which is the control's.
};

/// It saves as it goes, so that it can resume.
Study study(const StudyRequest& request, const Control& control);

}  // namespace waystop::app
