// The four jobs that answer a question about a problem, for the command and for Python alike.
#pragma once

#include "cli/commands.h"
#include "support/stop.h"
#include "waystop/report.h"

namespace waystop::cli {

struct Answer {
  Status status;
  std::string json;
  std::string summary;
  std::function<ResultFiles()> files;  ///< Refers to the input.
};

/// `clock` has run since the command began.
using Question = Answer(const Arguments& arguments, const Input& input, const Stop& clock);

Question answer_plan;
Question answer_evaluate;
Question answer_compare;
Question answer_sweep;

/// Reads the input, and then prints the answer and writes its files under `--out`.
ExitCode run_question(Question* question, const Arguments& arguments);

}  // namespace waystop::cli
