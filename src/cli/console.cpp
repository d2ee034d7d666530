#include "cli/console.h"

#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include "cli/progress_printer.h"
#include "model/plan_check.h"
#include "output/icalendar.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

std::atomic<bool> interrupt_requested = false;
std::atomic<std::time_t> first_interrupt = 0;

// Wrappers often pass one Ctrl-C on twice, so only a later one means that the user will not wait.
void on_interrupt(int /*signal*/) {
  if (!interrupt_requested.exchange(true)) first_interrupt = std::time(nullptr);
  if (first_interrupt > 0 && std::time(nullptr) > first_interrupt + 2) std::_Exit(kInterrupted);
}

}  // namespace

const std::atomic<bool>* catch_interrupts() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  return &interrupt_requested;
}

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::runtime_error("standard output cannot be written to");
  }
}

void warn(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

Input read_and_warn(const Arguments& arguments) {
  Input input = read_input(arguments.problem);
  warn(input.warnings);
  return input;
}

Plan read_valid_plan(const std::string& path, const Problem& problem) {
  Plan plan = read_plan(path, problem);
  in_context(path, [&] { check_plan(problem, plan); });
  return plan;
}

RunOptions run_options(const Arguments& arguments, const Stop& clock, double usual,
                       std::string doing) {
  RunOptions run{std::max(0.0, arguments.time_limit.value_or(usual) - clock.elapsed()),
                 arguments.threads, arguments.seed, arguments.interrupt};
  if (run.interrupt == nullptr) run.interrupt = &interrupt_requested;
  if (arguments.scheduler) {
    if (!arguments.connect)
      refuse(
          "--scheduler needs the command that the Python package installs; see docs/clusters.md");
    run.cluster = std::make_shared<Cluster>(arguments.connect(*arguments.scheduler, run.interrupt));
  }
  // Only now, so that Ctrl-C ends the wait for a scheduler at once.
  if (arguments.interrupt == nullptr) catch_interrupts();
  if (!arguments.quiet) run.on_step = StepPrinter(std::move(doing));
  return run;
}

ReportOptions report_options(const Arguments& arguments, const Input& input) {
  ReportOptions options{.start_date = arguments.start_date.value_or(""),
                        .command = arguments.as_typed};
  if (arguments.current) options.current = read_valid_plan(*arguments.current, input.problem);
  if (arguments.start_date) {
    in_context("--start-date", [&] { parse_start_date(input.timetable, *arguments.start_date); });
    if (input.timetable.spans.empty())
      warn({"a problem file has no clock, so each period is a whole day in the calendars"});
  }
  return options;
}

void name_report(const std::filesystem::path& folder) {
  fmt::print(stderr, "\nThe report, with the other results beside it: {}\n",
             (folder / "report.html").string());
}

}  // namespace waystop::cli
