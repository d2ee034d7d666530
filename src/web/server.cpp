#include "web/server.h"

#include <httplib.h>

#include <charconv>
#include <future>

#include "map/extract.h"
#include "model/limits.h"
#include "platform/process.h"
#include "support/text.h"
#include "web/embedded.h"
#include "web/guard.h"
#include "web/workspace.h"

namespace waystop::web {
namespace {

constexpr const char* kLoopback = "127.0.0.1";
constexpr int kServerThreads = 16;

std::optional<std::size_t> stated_length(const httplib::Request& request) {
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding"))
    return std::nullopt;
  const std::string text = request.get_header_value("Content-Length");
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  return error == std::errc() && *end == '\0' ? std::optional(length) : std::nullopt;
}

bool is_map_upload(const httplib::Request& request) {
  return request.path == "/api/upload" && !request.has_param("as") &&
         map::is_map_name(request.get_param_value("name"));
}

Head head_of(const httplib::Request& request) {
  Head head{request.method, request.path, request.get_param_value("key"),
            request.get_header_value("Host")};
  if (request.has_header("Origin")) head.origin = request.get_header_value("Origin");
  head.length = stated_length(request);
  head.is_map = is_map_upload(request);
  return head;
}

void send(Reply reply, httplib::Response& response, const std::string& nonce = random_token()) {
  response.status = reply.status;
  response.set_header("Content-Security-Policy", content_policy(nonce));
  response.set_header("X-Content-Type-Options", "nosniff");
  response.set_header("Referrer-Policy", "no-referrer");
  response.set_header("Cross-Origin-Resource-Policy", "same-origin");
  response.set_header("Cache-Control", "no-store");
  if (reply.body.empty()) return;
  // The library would compress a plain body, which takes far longer than sending it.
  const std::size_t size = reply.body.size();
  response.set_content_provider(
      size, reply.type,
      [body = std::move(reply.body)](std::size_t from, std::size_t count, httplib::DataSink& sink) {
        return from < body.size() &&
               sink.write(body.data() + from, std::min(count, body.size() - from));
      });
}

void send_page(httplib::Response& response) {
  constexpr std::string_view kSlot = "{{nonce}}";
  const std::string nonce = random_token();
  std::string page(workspace_page());
  for (std::size_t at = 0; (at = page.find(kSlot, at)) != std::string::npos;)
    page.replace(at, kSlot.size(), nonce);
  send({.type = "text/html; charset=utf-8", .body = std::move(page)}, response, nonce);
}

/// Returns the port.
int bind_to_loopback(httplib::Server& server, int port) {
  // The library's own options would let a second server share the port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
  });
  server.set_tcp_nodelay(true);
  if (port == 0)
    port = server.bind_to_any_port(kLoopback);
  else if (!server.bind_to_port(kLoopback, port))
    port = -1;
  if (port < 0) refuse("that port is in use or not allowed; choose another, or --port 0 for any");
  return port;
}

Reply answer_upload(Workspace& workspace, const httplib::Request& request,
                    const httplib::ContentReader& read) {
  if (request.is_multipart_form_data())
    return error_reply(400, "send the file itself, and not a form");
  bool is_read = false;
  Call call{request.params};
  call.pour = [&](std::ostream& stream) {
    is_read = true;
    const bool is_whole = read([&](const char* bytes, std::size_t count) {
      stream.write(bytes, static_cast<std::streamsize>(count));
      return true;
    });
    if (!is_whole) refuse("the file did not arrive whole; add it again");
  };
  Reply reply = workspace.answer("POST /api/upload", call);
  // A browser shows no reply until it has sent everything.
  if (!is_read) read([](const char* /*bytes*/, std::size_t /*count*/) { return true; });
  return reply;
}

void add_routes(httplib::Server& server, const Guard& guard, Workspace& workspace) {
  using Handled = httplib::Server::HandlerResponse;
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    std::optional<Reply> refusal = guard.refusal(head_of(request));
    if (!refusal) return Handled::Unhandled;
    send(std::move(*refusal), response);
    return Handled::Handled;
  });
  const auto api = [&](const httplib::Request& request, httplib::Response& response) {
    send(workspace.answer(request.method + " " + request.path, {request.params, request.body}),
         response);
  };
  server.Get("/", [](const auto& /*request*/, auto& response) { send_page(response); });
  server.Get("/api/[a-z-]{1,20}", api);
  server.Post("/api/upload",
              [&](const auto& request, auto& response, const httplib::ContentReader& read) {
                send(answer_upload(workspace, request, read), response);
              });
  server.Post("/api/[a-z-]{1,20}", api);
}

}  // namespace

void serve(const ServeOptions& options, const std::atomic<bool>& stop) {
  Workspace workspace(options.folder);
  httplib::Server server;
  server.new_task_queue = [] { return new httplib::ThreadPool(kServerThreads); };
  // One request to a connection, or the unread body of a refused one would be taken for the next.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_payload_max_length(kMaxMapBytes);
  const Guard guard(bind_to_loopback(server, options.port));
  add_routes(server, guard, workspace);
  options.on_ready(guard.address());

  auto listening = std::async(std::launch::async, [&] { return server.listen_after_bind(); });
  bool stopping = false;
  while (listening.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
    if (stop && server.is_running() && !std::exchange(stopping, true)) server.stop();
  }
  if (!listening.get() && !stopping) throw std::runtime_error("the server can no longer listen");
}

}  // namespace waystop::web
