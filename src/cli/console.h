// What every command does at its edges: reading, printing, writing, and Ctrl-C.
#pragma once

#include "app/render.h"
#include "cli/command_line.h"
#include "platform/process.h"
#include "support/file.h"

namespace waystop::cli {

enum ExitCode {
  kResult = 0,
  kFailure = 1,
  kBadInput = 2,
  kNoPlanFits = 3,
  kInterrupted = kExitOnInterrupt
};

/// The flags that say how a job runs, and where its result goes.
struct Console {
  Dial dial;
  app::Presentation presentation;
  app::Control flags;
  std::optional<std::string> scheduler;
  std::optional<std::string> out;
  bool json = false;
  bool quiet = false;

  /// With warnings, progress and Ctrl-C attached. `doing` names the job's steps.
  [[nodiscard]] app::Control control(const std::string& doing = "") const;
  /// For a job with result files: asks whether they could be written, and then reads.
  [[nodiscard]] app::Project open(const std::string& path) const;
  /// Saves the files under `--out`, and shows the result.
  template <typename Result>
  [[nodiscard]] ExitCode deliver(const app::Project& project, const Result& result) const {
    const app::Rendering rendering = app::render(project.input, result, presentation);
    if (out) save(make_all(rendering.files), *out);
    return show(rendering);
  }
  /// Prints the summary or the JSON, and says where the report is.
  [[nodiscard]] ExitCode show(const app::Rendering& rendering) const;
};

app::Project read_and_warn(const std::string& path);
std::optional<app::GivenPlan> read_if_named(const std::optional<std::string>& path,
                                            const app::Project& project, bool as_is = false);
void warn(const std::string& warning);

void print(const std::string& text);
/// Ctrl-C waits until they are whole.
void write_files(const std::vector<OutputFile>& files);
/// To standard output, or else to `path`, and says so.
void write_to(const std::optional<std::filesystem::path>& path,
              const std::function<void(std::ostream&)>& write);

}  // namespace waystop::cli
