#include "cli/command_line.h"

#include <fmt/core.h>

#include <cstdlib>
#include <cstring>
#include <set>

#include "cli/commands.h"
#include "report/progress_printer.h"
#include "support/reading.h"
#include "waystop/error.h"
#include "waystop/version.h"

namespace waystop::cli {
namespace {

struct Listing {
  const char* name;
  const char* job;
  std::unique_ptr<Command> (*make)();
};

constexpr Listing kCommands[] = {
    {"serve", "Plan in a page in your browser", serve_command},
    {"init", "Start a project from your own files", init_command},
    {"plan", "Choose the fleet and its routes", plan_command},
    {"evaluate", "Check a plan and price it under any model", evaluate_command},
    {"publish", "Freeze a dated plan, with what it promises", publish_command},
    {"review", "Set a log of visits beside what was promised", review_command},
    {"compare", "Test each model, and plain baselines, on the history", compare_command},
    {"sweep", "Plan over a range of one or two settings", sweep_command},
    {"check", "Read the input and say what was understood", check_command},
    {"roads", "Find road times on a map, or write requests for a server", roads_command},
    {"places", "List a map's villages, schools, halls or car parks", places_command},
    {"export", "Write the model as MPS or LP for another solver", export_command},
    {"generate", "Write a random problem after the paper's recipe", generate_command},
    {"study", "Run the paper's experiments", study_command}};

/// As a shell would need it typed.
std::string shell_word(const std::string& word) {
  const auto plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::strchr("%+,-./:=_", letter) != nullptr;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) letter == '\'' ? quoted += "'\\''" : quoted += letter;
  return quoted + '\'';
}

ExitCode parse_and_run(const std::vector<std::string>& words, const Dial& dial) {
  Console console{.dial = dial, .presentation = {"waystop"}};
  for (const std::string& word : words) console.presentation.command += ' ' + shell_word(word);
  CLI::App program{"waystop plans fleets of mobile facilities when demand is uncertain.",
                   "waystop"};
  program.set_version_flag("--version", fmt::format("waystop {}", version()));
  program.require_subcommand(0, 1);
  program.footer("Run \"waystop COMMAND --help\" for a command's options.");
  std::map<std::string, std::unique_ptr<Command>> commands;
  for (const auto& [name, job, make] : kCommands)
    (commands[name] = make())->declare(*program.add_subcommand(name, job), console);
  try {
    program.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? kResult : kBadInput;
  }
  const std::vector<CLI::App*> chosen = program.get_subcommands();
  const ReadingWatch watch(console.quiet ? ReadingWatch::Listener() : ReadingPrinter());
  if (!chosen.empty()) return commands.at(chosen[0]->get_name())->run(console);
  fmt::print(stderr, "{}", program.help());
  return kBadInput;
}

int fail(const char* message, ExitCode code) {
  std::fprintf(stderr, "waystop: %s\n", message);
  return code;
}

constexpr const char* kOutOfMemory = "out of memory; use fewer places, periods or samples";

/// A large document needs memory even to be destroyed, and a destructor cannot throw.
[[noreturn]] void on_terminate() {
  try {
    if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
  } catch (const std::bad_alloc&) {
    std::_Exit(fail(kOutOfMemory, kFailure));
  } catch (const std::exception& error) {
    fail(error.what(), kFailure);
  }
  std::abort();
}

bool is_a_break(const Fault& fault) {
  const std::set<std::string> codes = {
      "closed",     "cover",       "depot",      "drive",
      "fleet-size", "max-changes", "min-stay",   "outside-calendar",
      "overlap",    "promised",    "site-limit", "site-type",
      "site-visits"};
  return codes.contains(fault.code);
}

}  // namespace

int run_command(const std::vector<std::string>& words, const Dial& dial) {
  // Until a command has something to keep, Ctrl-C ends it at once.
  exit_on_interrupt();
  std::set_terminate(on_terminate);
  try {
    return parse_and_run(words, dial);
  } catch (const InputError& error) {
    fail(error.what(), kBadInput);
    if (std::ranges::count(words, "evaluate") > 0 && is_a_break(error.faults().front()))
      std::fputs("To price it all the same, add --as-is.\n", stderr);
    return kBadInput;
  } catch (const InfeasibleError& error) {
    return fail(error.what(), kNoPlanFits);
  } catch (const std::bad_alloc&) {
    return fail(kOutOfMemory, kFailure);
  } catch (const std::exception& error) {
    return fail(error.what(), kFailure);
  }
}

}  // namespace waystop::cli
