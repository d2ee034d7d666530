#include "web/call.h"

#include "support/text.h"

namespace waystop::web {

OrderedJson parse_request(std::string_view text) {
  static constexpr int kMostDepth = 16;
  const auto shallow = [](int depth, OrderedJson::parse_event_t /*event*/, OrderedJson& /*value*/) {
    if (depth > kMostDepth) refuse("brackets are nested more than {} deep", kMostDepth);
    return true;
  };
  OrderedJson value = OrderedJson::parse(text, shallow, false);
  if (!value.is_object()) refuse("this is not a JSON object; mend it or delete it");
  return value;
}

Reply json_reply(const OrderedJson& value, int status) {
  return {.status = status,
          .body = value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace)};
}

Reply error_reply(int status, const std::string& message) {
  return json_reply({{"error", message}}, status);
}

}  // namespace waystop::web
