// The workspace's routes, for a browser's worker. page/worker.js is the other side.
#include <emscripten.h>

#include <fstream>

#include "web/workspace.h"

namespace waystop::web {
namespace {

/// Hands a reply to the worker's `Module.hear`, at once. With a status of 0 it is news of a call
/// that goes on.
void tell(int status, std::string_view bytes) {
  // clang-format off
  EM_ASM({ Module.hear($0, HEAPU8.slice($1 >>> 0, ($1 >>> 0) + ($2 >>> 0))); }, status, bytes.data(), bytes.size());
  // clang-format on
}

Reply answer(Workspace& workspace, const OrderedJson& request) {
  const std::string body = request.value("body", "");
  Call call{.body = body};
  for (const auto& parameter : request.at("parameters").items())
    call.parameters.emplace(parameter.key(), parameter.value());
  call.pour = [&](std::ostream& stream) {
    std::ifstream sent(request.value("upload", ""), std::ios::binary);
    if (sent.peek() != EOF) stream << sent.rdbuf();
  };
  return workspace.answer(request.at("route"), call);
}

}  // namespace
}  // namespace waystop::web

/// The file `path` has the `folder`, the `route`, its `parameters`, and a `body` or the path of an
/// `upload`. It tells the reply, and then runs any search that the call began.
extern "C" EMSCRIPTEN_KEEPALIVE void waystop_answer(const char* path) {
  using namespace waystop;
  const OrderedJson request = OrderedJson::parse(std::ifstream(path));
  static web::Workspace workspace(
      request.at("folder").get<std::string>(),
      [](const OrderedJson& news) { web::tell(0, web::json_reply(news).body); });
  const web::Reply reply = web::answer(workspace, request);
  web::tell(reply.status, reply.body);
  workspace.run_waiting_job();
}
