// What every command does at its edges: reading, printing, writing, and Ctrl-C.
#pragma once

#include <atomic>

#include "cli/commands.h"
#include "support/file.h"
#include "support/stop.h"
#include "waystop/report.h"

namespace waystop::cli {

/// From here on, Ctrl-C only sets the flag that this returns. Before, it simply ends the program.
const std::atomic<bool>* catch_interrupts();

void print(const std::string& text);
void warn(const std::vector<std::string>& warnings);

Input read_and_warn(const Arguments& arguments);
Plan read_valid_plan(const std::string& path, const Problem& problem);

/// Starts catching Ctrl-C. The time limit is what `clock` has left of the flag's, or of `usual`.
RunOptions run_options(const Arguments& arguments, const Stop& clock, double usual,
                       std::string doing);

/// Checks `--current` and `--start-date`, so it is for calling before any long work.
ReportOptions report_options(const Arguments& arguments, const Input& input);

void name_report(const std::filesystem::path& folder);
inline ExitCode exit_code(Status status) {
  return status == Status::kInterrupted ? kInterrupted : kResult;
}

}  // namespace waystop::cli
