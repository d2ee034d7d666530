// In place of server.cpp, in a build without cpp-httplib.
#include "support/fault.h"
#include "web/server.h"

namespace waystop::web {

void serve(const ServeOptions& /*options*/, const std::atomic<bool>& /*stop*/) {
  refuse(
      {.code = "missing-library"},
      "this build has no server; install libcpp-httplib-dev and build again, or open waystop.html");
}

}  // namespace waystop::web
