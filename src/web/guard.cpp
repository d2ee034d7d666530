#include "web/guard.h"

#include "model/limits.h"
#include "platform/process.h"
#include "support/text.h"

namespace waystop::web {
namespace {

/// In a time that does not tell how much of it was right.
bool is_same_secret(std::string_view given, std::string_view secret) {
  if (given.size() != secret.size()) return false;
  int difference = 0;
  for (std::size_t at = 0; at < secret.size(); ++at) difference |= given[at] ^ secret[at];
  return difference == 0;
}

}  // namespace

Guard::Guard(int port)
    : host_(port == 80 ? "127.0.0.1" : fmt::format("127.0.0.1:{}", port)), key_(random_token()) {}

std::string Guard::address() const { return fmt::format("http://{}/?key={}", host_, key_); }

std::optional<Reply> Guard::refusal(const Head& head) const {
  if (head.host != host_) return error_reply(403, "the Host is not this server's own");
  if (head.origin && *head.origin != "http://" + host_)
    return error_reply(403, "the Origin is not this server's own");
  if (!is_same_secret(head.key, key_))
    return error_reply(403, "open the whole address that waystop serve printed, with its key");
  if (head.method == "GET") return std::nullopt;
  if (head.method != "POST") return error_reply(405, "use GET or POST");
  if (!head.length) return error_reply(411, "send the body as it is, with its Content-Length");
  if (head.is_map && *head.length <= kMaxMapBytes) return std::nullopt;
  if (head.is_map)
    return error_reply(
        413, fmt::format("this map is over {} MB; download the extract of a smaller region",
                         grouped(kMaxMapBytes / 1e6)));
  const std::size_t most = head.path == "/api/upload" ? kMostUploadBytes : kMostJsonBytes;
  if (*head.length <= most) return std::nullopt;
  return error_reply(413,
                     fmt::format("this is over {} MB; copy so large a file into the folder on disk",
                                 most / 1'000'000));
}

std::string content_policy(const std::string& nonce) {
  return fmt::format(
      "default-src 'none'; script-src 'nonce-{0}'; style-src 'nonce-{0}'; connect-src 'self'; "
      "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
      nonce);
}

}  // namespace waystop::web
