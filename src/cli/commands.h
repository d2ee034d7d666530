// A command's flags fill in the request of its job in app/. It runs the job and prints the result.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/console.h"

namespace waystop::cli {

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// Declares the flags, which fill in members of this and of `console`.
  virtual void declare(CLI::App& flags, Console& console) = 0;
  virtual ExitCode run(Console& console) = 0;
};

std::unique_ptr<Command> serve_command();
std::unique_ptr<Command> init_command();
std::unique_ptr<Command> plan_command();
std::unique_ptr<Command> evaluate_command();
std::unique_ptr<Command> publish_command();
std::unique_ptr<Command> review_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> sweep_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> roads_command();
std::unique_ptr<Command> places_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> generate_command();
std::unique_ptr<Command> study_command();

}  // namespace waystop::cli
