#include "cli/console.h"

#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>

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

}  // namespace waystop::cli
