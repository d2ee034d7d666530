#include "support/json_writer.h"

#include <algorithm>

namespace waystop {
namespace {

std::string on_one_line(const OrderedJson& value) {
  return value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

bool needs_lines(const OrderedJson& value) {
  if (value.is_object()) return std::ranges::any_of(value, needs_lines);
  return value.is_array() && !value.empty() && value.front().is_structured();
}

void append(std::string& text, const OrderedJson& value, const std::string& indent) {
  if (!indent.empty() && !needs_lines(value)) {
    text += on_one_line(value);
    return;
  }
  const std::string inner = indent + "  ";
  text += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    text += (item == value.begin() ? "\n" : ",\n") + inner;
    if (value.is_object()) text += on_one_line(item.key()) + ": ";
    append(text, item.value(), inner);
  }
  text += '\n' + indent + (value.is_object() ? '}' : ']');
}

}  // namespace

std::string layout_json(const OrderedJson& value) {
  std::string text;
  append(text, value, "");
  return text + '\n';
}

}  // namespace waystop
