#include "input/init/guess.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/json_writer.h"
#include "support/text.h"

namespace waystop {

// JSON's escapes are TOML's too, but TOML also forbids a bare DEL.
std::string in_toml(const std::string& text) {
  std::string toml = OrderedJson(text).dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
  for (std::size_t at = 0; (at = toml.find('\x7F', at)) != std::string::npos;)
    toml.replace(at, 1, "\\u007F");
  return toml;
}

std::string in_toml(const std::vector<std::string>& list) {
  std::vector<std::string> items;
  for (const std::string& item : list) items.push_back(in_toml(item));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

Guess Guess::naming(const std::string& key, const std::string& name, const std::string& remark) {
  return {key, in_toml(name), remark};
}

Guess Guess::asking(const std::string& key, const std::vector<std::string>& names,
                    std::string_view what) {
  std::vector<std::string> values;
  for (const std::string& name : names) values.push_back(in_toml(name));
  return {key, values.front(), fmt::format("{} could be {}", what, first_few(values, " or ")),
          true};
}

std::string Guess::line(bool settled) const {
  return fmt::format("{} = {}{}{}\n", key, open && !settled ? R"("?")" : value,
                     remark.empty() ? "" : "  # ", remark);
}

}  // namespace waystop
