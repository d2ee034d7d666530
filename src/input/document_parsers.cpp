#include <toml++/toml.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "input/document.h"
#include "input/text_reader.h"

namespace waystop {
namespace {

using Json = nlohmann::json;

constexpr double kMostJsonBytes = 1e9;
constexpr double kMostTomlBytes = 1e7;
constexpr int kMostNesting = 32;

/// A quick pass before parsing, for what the parser would let through: deep nesting, and a repeated
/// key, which would silently lose a value.
void check_structure(std::string_view text) {
  std::vector<std::set<std::string_view>> keys;
  std::string_view last_text;
  int line = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"') {
      const std::size_t start = ++at;
      while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
      last_text = text.substr(start, at - start);
    } else if (letter == '[' || letter == '{') {
      keys.emplace_back();
      if (keys.size() > kMostNesting) {
        refuse("line {}: brackets are nested more than {} deep; check that this is the right file",
               line, kMostNesting);
      }
    } else if ((letter == ']' || letter == '}') && !keys.empty()) {
      keys.pop_back();
    } else if (letter == ':' && !keys.empty() && !keys.back().insert(last_text).second) {
      refuse("line {}: the key {} is given twice; keep one", line, quote(last_text));
    }
    line += letter == '\n' ? 1 : 0;
  }
}

/// The parser's own words, without its error code or a long excerpt.
std::string plain_message(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::string_view words = message.substr(message.find("] ") + 2);
  return printable(words.substr(0, std::min<std::size_t>(words.find("; last read"), 200)));
}

Json from_toml(const toml::node& node, int depth) {
  if (depth > kMostNesting) refuse("keys are nested more than {} deep; flatten them", kMostNesting);
  if (const toml::table* table = node.as_table()) {
    Json result = Json::object();
    for (const auto& [key, value] : *table) result[key.str()] = from_toml(value, depth + 1);
    return result;
  }
  if (const toml::array* array = node.as_array()) {
    Json result = Json::array();
    for (const toml::node& item : *array) result.push_back(from_toml(item, depth + 1));
    return result;
  }
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) return whole->get();
  if (const auto* flag = node.as_boolean()) return flag->get();
  if (const auto* number = node.as_floating_point(); number != nullptr && std::isfinite(**number)) {
    return number->get();
  }
  std::ostringstream text;  // A date, a time, inf or nan.
  node.visit([&](const auto& value) { text << value; });
  return text.str();
}

/// The parser recurses on dotted keys, so their depth is limited before it sees them.
void check_key_depth(const std::string& text) {
  std::istringstream lines(text);
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    if (std::ranges::count(line, '.') <= 1000) continue;
    refuse("line {}: too many dots in one line; split it into several", number);
  }
}

}  // namespace

Document Document::read_json(const std::filesystem::path& path) {
  const std::string text = read_text(path, kMostJsonBytes);
  if (trimmed(text).empty()) refuse("the file is empty; check that it was saved");
  check_structure(text);
  Document document;
  try {
    document.tree_ = std::make_shared<const Json>(Json::parse(text));
  } catch (const Json::exception& error) {
    refuse("this is not valid JSON ({}); mend the text there", plain_message(error));
  }
  return document;
}

Document Document::read_toml(const std::filesystem::path& path) {
  return parse_toml(read_text(path, kMostTomlBytes));
}

Document Document::parse_toml(const std::string& text) {
  check_key_depth(text);
  Document document;
  try {
    document.tree_ = std::make_shared<const Json>(from_toml(toml::parse(text), 0));
  } catch (const toml::parse_error& error) {
    refuse("line {}: this is not valid TOML ({}); write key = value, with text in straight quotes",
           error.source().begin.line, printable(error.description()));
  }
  return document;
}

}  // namespace waystop
