// The workspace's API as plain values. Only server.cpp knows HTTP.
#pragma once

#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/json_writer.h"

namespace waystop::web {

/// Of a table. A map may be as large as any that is read.
inline constexpr std::size_t kMostUploadBytes = 200'000'000;
/// Of any other request.
inline constexpr std::size_t kMostJsonBytes = 20'000'000;

inline constexpr const char* kOutOfMemory =
    "there is not enough memory for this; use fewer places, longer steps, a shorter log or a "
    "smaller map";

struct Call {
  /// Empty if it was not given.
  [[nodiscard]] std::string parameter(const std::string& name) const {
    const auto found = parameters.find(name);
    return found == parameters.end() ? "" : found->second;
  }

  std::multimap<std::string, std::string> parameters;
  std::string_view body;
  /// Takes the place of `body` for an upload, which may be too large to hold. Throws if it breaks
  /// off.
  std::function<void(std::ostream&)> pour;
};

struct Reply {
  int status = 200;
  std::string type = "application/json";
  std::string body;
};

/// Throws InputError unless `text` is a JSON object, and a shallow one.
OrderedJson parse_request(std::string_view text);
Reply json_reply(const OrderedJson& value, int status = 200);
Reply error_reply(int status, const std::string& message);

/// The change would overwrite something that its sender has not seen.
class Conflict : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace waystop::web
