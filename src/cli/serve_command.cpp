#include <fmt/core.h>

#include "cli/flags.h"
#include "web/server.h"

namespace waystop::cli {
namespace {

class ServeCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& /*console*/) override {
    flags.add_option("FOLDER", folder_, "A project folder, or an empty or new one")->required();
    flags.add_option("--port", port_, "The port on 127.0.0.1 (default: 0, for any that is free)")
        ->check(number_within(0, 65535, "a whole number from 0 to 65535"));
    flags.add_flag("--no-open", no_open_, "Only print the address, and open no browser");
  }

  ExitCode run(Console& console) override {
    const app::Control control = console.control();
    const auto on_ready = [&](const std::string& address) {
      control.on_begin();
      print(address + "\n");
      const bool opened = !no_open_ && open_in_browser(address);
      fmt::print(stderr, "{} Ctrl-C ends the workspace, and all is kept.\n",
                 opened ? "That address is opening in your browser."
                        : "Open that address in a browser on this machine.");
    };
    web::serve({folder_, port_, on_ready}, *control.interrupt);
    return kResult;
  }

 private:
  std::string folder_;
  int port_ = 0;
  bool no_open_ = false;
};

}  // namespace

std::unique_ptr<Command> serve_command() { return std::make_unique<ServeCommand>(); }

}  // namespace waystop::cli
