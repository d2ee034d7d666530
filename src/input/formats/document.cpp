#include "input/formats/document.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/numbers.h"

namespace waystop {

bool Node::is_null() const { return value_->is_null(); }
bool Node::is_text() const { return value_->is_string(); }
bool Node::is_list() const { return value_->is_array(); }
bool Node::is_table() const { return value_->is_object(); }

void Node::expected(std::string_view wanted) const {
  std::string found = is_list() ? "a list" : "a table of keys";
  if (is_text()) found = "the text " + quote(value_->get<std::string>());
  if (!is_text() && value_->is_primitive()) found = value_->dump();
  refuse(bad_value(path_), "{} is {}; use {}", path_.empty() ? "the whole file" : path_, found,
         wanted);
}

std::vector<std::string> Node::keys() const {
  if (!is_table()) expected("a table of keys and values");
  std::vector<std::string> result;
  for (const auto& item : value_->items()) result.push_back(item.key());
  return result;
}

void Node::allow_keys(const std::vector<std::string>& known) const {
  for (const std::string& key : keys()) {
    if (std::ranges::find(known, key) != known.end()) continue;
    refuse({.code = "unknown-key", .key = path_.empty() ? key : path_ + "." + key},
           "unknown key {}{}; did you mean {}?", quote(key), path_.empty() ? "" : " in " + path_,
           quote(nearest(key, known)));
  }
}

std::optional<Node> Node::find(const std::string& key) const {
  if (!is_table()) expected("a table of keys and values");
  const auto entry = value_->find(key);
  if (entry == value_->end() || entry->is_null()) return std::nullopt;
  return Node(*entry, path_.empty() ? printable(key) : path_ + "." + printable(key));
}

Node Node::at(const std::string& key) const {
  if (std::optional<Node> node = find(key)) return *node;
  const std::string path = path_.empty() ? key : path_ + "." + key;
  refuse({.code = "missing-key", .key = path}, "{} is missing; add it", path);
}

int Node::size() const {
  if (!is_list()) expected("a list in square brackets");
  return length(*value_);
}

Node Node::at(int index) const {
  if (index >= size()) refuse("{} is too short; it needs {}", path_, counted(index + 1, "item"));
  return {(*value_)[index], fmt::format("{}[{}]", path_, index)};
}

std::vector<Node> Node::items() const {
  std::vector<Node> result;
  result.reserve(size());
  for (int index = 0; index < size(); ++index) result.push_back(at(index));
  return result;
}

std::string Node::text() const {
  if (!is_text()) expected("text in quotes");
  return value_->get<std::string>();
}

std::string Node::label() const { return value_->is_number_integer() ? value_->dump() : text(); }

std::string Node::as_cell() const { return is_text() ? text() : value_->dump(); }

double Node::number() const {
  if (!value_->is_number()) expected("a number, without quotes");
  return value_->get<double>();
}

int Node::whole_number() const {
  const double value = number();
  if (value != std::floor(value) || std::abs(value) > 2e9) expected("a whole number, up to 2e9");
  return static_cast<int>(value);
}

bool Node::flag() const {
  if (!value_->is_boolean()) expected("true or false");
  return value_->get<bool>();
}

Matrix<double> Node::matrix(std::optional<double> for_null) const {
  const int columns = size() > 0 ? at(0).size() : 0;
  if (columns == 0) refuse("{} is empty; fill it with rows of numbers", path_);
  for (int row = 0; row < size(); ++row) {
    if (const int found = at(row).size(); found != columns) {
      refuse("{0}[{1}] has {2}, but {0}[0] has {3}; make all rows equally long", path_, row,
             counted(found, "number"), columns);
    }
  }
  Matrix<double> result(size(), columns);
  for (int row = 0; row < result.rows(); ++row) {
    for (int column = 0; column < columns; ++column) {
      const nlohmann::json& cell = (*value_)[row][column];
      if (cell.is_number()) {
        result[row][column] = cell.get<double>();
      } else {
        result[row][column] = cell.is_null() && for_null ? *for_null : at(row).at(column).number();
      }
    }
  }
  return result;
}

std::optional<double> Node::number(const std::string& key) const {
  const std::optional<Node> node = find(key);
  return node ? std::optional(node->number()) : std::nullopt;
}

std::optional<int> Node::whole_number(const std::string& key) const {
  const std::optional<Node> node = find(key);
  return node ? std::optional(node->whole_number()) : std::nullopt;
}

std::optional<std::string> Node::text(const std::string& key) const {
  const std::optional<Node> node = find(key);
  return node ? std::optional(node->text()) : std::nullopt;
}

void Document::check_format() const {
  const int format = root().whole_number("format").value_or(1);
  if (format == 1) return;
  refuse("format is {}, and this waystop reads format 1; {}", format,
         format > 1 ? "install a newer waystop" : "use format 1");
}

bool is_bare_key(std::string_view key) {
  return !key.empty() && std::ranges::all_of(key, [](unsigned char letter) {
    return letter < 128 && (std::isalnum(letter) != 0 || letter == '_' || letter == '-');
  });
}

// JSON's escapes are TOML's too, but TOML also forbids a bare DEL.
std::string in_toml(const nlohmann::ordered_json& value) {
  if (!value.is_structured()) {
    std::string toml = value.dump(-1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
    for (std::size_t at = 0; (at = toml.find('\x7F', at)) != std::string::npos;)
      toml.replace(at, 1, "\\u007F");
    return toml;
  }
  std::string list;
  for (const auto& [key, item] : value.items()) {
    if (item.is_null()) continue;
    if (!list.empty()) list += ", ";
    if (value.is_object()) list += (is_bare_key(key) ? key : in_toml(key)) + " = ";
    list += in_toml(item);
  }
  if (value.is_array()) return "[" + list + "]";
  return list.empty() ? "{}" : "{ " + list + " }";
}

}  // namespace waystop
