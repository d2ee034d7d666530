// Results as text and files. Nothing is made until it is asked for, and nothing is computed.
#pragma once

#include "app/plan.h"
#include "waystop/study.h"

namespace waystop::app {

struct Presentation {
  std::string command;  ///< Shown in the report as the way to repeat the run.
  bool timed = false;   ///< The JSON's statistics also have their times, which never repeat.
};

/// Refers to the input and the result that it was made from, which must outlive it.
struct Rendering {
  Status status = Status::kOptimal;
  std::function<std::string()> summary;
  std::function<std::string()> json;
  FileMakers files;
};

Rendering render(const Input& input, const PlanResult& result, const Presentation& how);
Rendering render(const Input& input, const EvaluateResult& result, const Presentation& how);
Rendering render(const Input& input, const Comparison& result, const Presentation& how);
Rendering render(const Input& input, const Sweep& result, const Presentation& how);
Rendering render(const Study& result);

}  // namespace waystop::app
