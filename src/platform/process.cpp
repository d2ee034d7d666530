#include "platform/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <system_error>
#include <thread>

namespace waystop {
namespace {

std::atomic<bool> interrupt_requested = false;
std::atomic<std::time_t> first_interrupt = 0;

// Wrappers often pass one Ctrl-C on twice, so only a later one means that the user will not wait.
void on_interrupt(int /*signal*/) {
  if (!interrupt_requested.exchange(true)) first_interrupt = std::time(nullptr);
  if (first_interrupt > 0 && std::time(nullptr) > first_interrupt + 2) std::_Exit(kExitOnInterrupt);
}

}  // namespace

int process_id() { return ::getpid(); }

bool has_ended(int process) { return ::kill(process, 0) != 0 && errno == ESRCH; }

bool has_terminal() { return ::isatty(STDIN_FILENO) != 0 && ::isatty(STDERR_FILENO) != 0; }

void exit_on_interrupt() {
  std::signal(SIGINT, [](int /*signal*/) { std::_Exit(kExitOnInterrupt); });
  std::signal(SIGXFSZ, SIG_IGN);
}

void catch_interrupts() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  // The terminal was closed, unless nohup is to keep the program running.
  if (std::signal(SIGHUP, on_interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

const std::atomic<bool>& interrupt_flag() { return interrupt_requested; }

#ifdef __EMSCRIPTEN__
bool open_in_browser(const std::string& /*address*/) { return false; }
#else
bool open_in_browser(const std::string& address) {
  std::string program = "xdg-open";
  std::string argument = address;
  const std::array<char*, 3> words = {program.data(), argument.data(), nullptr};
  // Its chatter is not the command's output, and Ctrl-C here must not close the browser.
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&streams, stream, "/dev/null", O_RDWR, 0);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  const int error = posix_spawnp(&child, words[0], &streams, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&streams);
  if (error == 0) std::thread([child] { ::waitpid(child, nullptr, 0); }).detach();
  return error == 0;
}
#endif

std::string random_token() {
  std::array<std::uint64_t, 2> words{};
  if (::getentropy(words.data(), sizeof(words)) != 0)
    throw std::system_error(errno, std::generic_category(), "no random key could be made");
  return fmt::format("{:016x}{:016x}", words[0], words[1]);
}

}  // namespace waystop
