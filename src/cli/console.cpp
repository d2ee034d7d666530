#include "cli/console.h"

#include <fmt/core.h>

#include <iostream>

#include "report/progress_printer.h"
#include "support/text.h"

namespace waystop::cli {

void warn(const std::string& warning) { fmt::print(stderr, "warning: {}\n", warning); }

app::Control Console::control(const std::string& doing) const {
  app::Control control = flags;
  control.interrupt = &interrupt_flag();
  control.on_warning = warn;
  control.on_begin = catch_interrupts;
  if (!quiet) control.on_step = StepPrinter(doing);
  if (!scheduler) return control;
  if (!dial)
    refuse("--scheduler needs the command that the Python package installs; see docs/clusters.md");
  control.connect = std::bind_front(dial, *scheduler);
  return control;
}

app::Project Console::open(const std::string& path) const {
  if (out) check_writable(*out);
  return read_and_warn(path);
}

ExitCode Console::show(const app::Rendering& rendering) const {
  print(json ? rendering.json() : rendering.summary());
  if (out && !quiet) {
    fmt::print(stderr, "\nThe report, with the other results beside it: {}\n",
               (std::filesystem::path(*out) / "report.html").string());
    if (rendering.files.contains("board.html"))
      fmt::print(stderr, "The papers there: board.html, notices.html, drivers.html{} public.html\n",
                 rendering.files.contains("temporary.html") ? ", temporary.html and" : " and");
  }
  return rendering.status == Status::kInterrupted ? kInterrupted : kResult;
}

app::Project read_and_warn(const std::string& path) {
  app::Project project = app::read_project(path);
  for (const std::string& warning : project.input.warnings) warn(warning);
  return project;
}

std::optional<app::GivenPlan> read_if_named(const std::optional<std::string>& path,
                                            const app::Project& project, bool as_is) {
  if (!path) return std::nullopt;
  app::GivenPlan given = app::read_given_plan(*path, project, as_is);
  for (const std::string& warning : given.warnings) warn(warning);
  return given;
}

void print(const std::string& text) {
  write_to(std::nullopt, [&](std::ostream& stream) { stream << text; });
}

void write_files(const std::vector<OutputFile>& files) {
  catch_interrupts();
  replace_files(files);
}

void write_to(const std::optional<std::filesystem::path>& path,
              const std::function<void(std::ostream&)>& write) {
  if (path) {
    write_files({{*path, std::ref(write)}});
    fmt::print(stderr, "Wrote {}\n", path->string());
    return;
  }
  write(std::cout);
  if (!std::cout.flush()) throw std::runtime_error("standard output cannot be written to");
}

}  // namespace waystop::cli
