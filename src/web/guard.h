// Who may ask what. Any page that the user visits can send requests to 127.0.0.1, and so can the
// machine's other users. The key keeps both out, the check of Host a name that was pointed here,
// and that of Origin another site's scripts.
#pragma once

#include <optional>

#include "web/call.h"

namespace waystop::web {

/// A request before its body is read.
struct Head {
  std::string method;
  std::string path;
  std::string key;
  std::string host;
  std::optional<std::string> origin;
  std::optional<std::size_t> length;  ///< None if it is not stated, or the body is encoded.
  bool is_map = false;                ///< The upload of one.
};

class Guard {
 public:
  /// Makes a new key.
  explicit Guard(int port);

  /// That of the page, with the key.
  [[nodiscard]] std::string address() const;
  /// None if the request may go on.
  [[nodiscard]] std::optional<Reply> refusal(const Head& head) const;

 private:
  std::string host_;
  std::string key_;
};

/// Only the page's own script and styles may apply, which carry `nonce`.
std::string content_policy(const std::string& nonce);

}  // namespace waystop::web
