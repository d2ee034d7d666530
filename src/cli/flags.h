// The flags that several commands share.
#pragma once

#include "cli/commands.h"

namespace waystop::cli {

/// Also lets `word` pass. `wanted` completes "use ...".
CLI::Validator number_within(double least, double most, const std::string& wanted,
                             const std::string& word = "");

/// A flag whose text `parse` turns into `value`.
template <typename Value, typename Parse>
CLI::Option* add_parsed(CLI::App& flags, const std::string& name, Value& value, Parse parse,
                        const std::string& meaning) {
  return flags.add_option_function<std::string>(
      name, [&value, parse](const std::string& text) { value = parse(text); }, meaning);
}

template <typename Gap>
void add_gap(CLI::App& flags, Gap& gap, const std::string& usual) {
  flags
      .add_option("--gap", gap,
                  "Stop when proven within this share of the best (default: " + usual + ")")
      ->check(number_within(0, 1, "a share from 0 to 1, such as 0.01 for 1%"));
}

/// The flags that change a project's question or its rules, and --current.
class RuleFlags {
 public:
  /// `meaning` is the help for --current.
  void declare(CLI::App& flags, const std::string& meaning);
  /// --serve and --reach.
  void declare_standard(CLI::App& flags);
  /// Reads the plan in use, if one is named, and changes the project.
  std::optional<app::GivenPlan> apply(app::Project& project) const;

 private:
  app::QuestionRequest question_;
  std::optional<std::string> path_;
  std::optional<int> max_changes_;
  std::optional<int> max_moves_;
};

void add_problem(CLI::App& flags, std::string& path);
void add_model(CLI::App& flags, app::ModelRequest& model);
/// The same flags, for a command that has no `auto`.
void add_given_model(CLI::App& flags, app::ModelRequest& model);
void add_seed(CLI::App& flags, std::uint64_t& seed);
/// The limits on time and threads, the seed, and where the result goes.
void add_running(CLI::App& flags, Console& console, const std::string& usual_limit);
void add_memory_limit(CLI::App& flags, Console& console);
void add_scheduler(CLI::App& flags, Console& console);

}  // namespace waystop::cli
