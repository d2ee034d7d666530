#include "input/formats/document.h"

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/from_text.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Reads a list of nothing but numbers, several times as fast as the parser. False if it is not
/// one.
bool read_numbers(std::string_view list, std::span<double> cells) {
  const char* at = list.data();
  const char* const last = &list.back();
  const auto pass_spaces = [&] {
    while (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t') ++at;
  };
  for (double& cell : cells) {
    if (at++ == last) return false;
    pass_spaces();
    const char* const end = from_text({at, last}, cell).data();
    if (end == at || *at < '0' || *at > '9') return false;
    at = end;
    pass_spaces();
    if (at != last && *at != ',') return false;
  }
  return at == last;
}

}  // namespace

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
  if (is_text() && text().find(',') != std::string::npos)
    expected("a number with no comma, such as 180000 or 0.5");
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

int Node::row_length(const KeyedRows* keyed) const {
  if (value_->is_binary())
    return 1 + static_cast<int>(std::ranges::count(value_->get_binary(), ','));
  return keyed != nullptr && is_table() ? keyed->columns : size();
}

void Node::read_row(std::optional<double> for_null, std::span<double> cells) const {
  if (value_->is_binary()) {
    const std::string text(value_->get_binary().begin(), value_->get_binary().end());
    if (read_numbers(text, cells)) return;
    const nlohmann::json row = parse_json(text, path_);
    return Node(row, path_).read_row(for_null, cells);
  }
  for (int column = 0; column < length(cells); ++column) {
    const nlohmann::json& cell = column < size() ? (*value_)[column] : at(column).json();
    if (cell.is_number()) {
      cells[column] = cell.get<double>();
    } else {
      cells[column] = cell.is_null() && for_null ? *for_null : at(column).number();
    }
  }
}

Matrix<double> Node::matrix(std::optional<double> for_null, const KeyedRows* keyed) const {
  const int columns = size() > 0 ? at(0).row_length(keyed) : 0;
  if (columns == 0) refuse("{} is empty; fill it with rows of numbers", path_);
  for (int row = 0; row < size(); ++row) {
    const int found = at(row).row_length(keyed);
    if (found == columns) continue;
    if (keyed != nullptr && (at(0).is_table() || at(row).is_table())) {
      const Node list = at(at(0).is_table() ? row : 0);
      refuse(R"({} is a list of {}; give all {} numbers, or give some by id, as in {{"a": 5}})",
             list.path(), list.row_length(keyed), keyed->columns);
    }
    refuse("{0}[{1}] has {2}, but {0}[0] has {3}; make all rows equally long", path_, row,
           counted(found, "number"), columns);
  }
  Matrix<double> result(size(), columns, for_null.value_or(0));
  for (int row = 0; row < size(); ++row) {
    const Node cells = at(row);
    if (keyed != nullptr && cells.is_table()) {
      keyed->fill(row, cells, result[row]);
    } else {
      cells.read_row(for_null, result[row]);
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
