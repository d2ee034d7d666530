// `waystop serve`: a page on this machine, over the jobs in app/.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>

namespace waystop::web {

struct ServeOptions {
  std::filesystem::path folder;
  int port = 0;  ///< 0 for any that is free.
  /// Called with the page's address, once it can be opened.
  std::function<void(const std::string&)> on_ready;
};

/// Serves until `stop` is set. A search that is then running keeps its best plan.
void serve(const ServeOptions& options, const std::atomic<bool>& stop);

}  // namespace waystop::web
