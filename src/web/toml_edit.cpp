#include "web/toml_edit.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "input/formats/document.h"
#include "web/toml_statements.h"

namespace waystop::web {
namespace {

using Keys = std::span<const std::string>;

bool begins_with(Keys path, Keys prefix) {
  return path.size() >= prefix.size() && std::ranges::equal(path.first(prefix.size()), prefix);
}

std::string dotted(Keys path) { return fmt::format("{}", fmt::join(path, ".")); }

KeyPath split_key(const std::string& key) {
  constexpr std::size_t kMostDepth = 4;
  KeyPath path(1);
  for (const char letter : key) letter == '.' ? path.emplace_back() : path.back() += letter;
  if (path.size() > kMostDepth || !std::ranges::all_of(path, is_bare_key))
    refuse("{} is not the name of a setting", quote(key));
  return path;
}

/// With a `line_end`, a list of several tables has a line for each.
std::string as_toml(const OrderedJson& value, const std::string& line_end = "") {
  if (line_end.empty() || !value.is_array() || value.size() < 2 || !value[0].is_object())
    return in_toml(value);
  std::vector<std::string> parts;
  for (const OrderedJson& item : value) parts.push_back(in_toml(item));
  return fmt::format("[{0}  {1},{0}]", line_end, fmt::join(parts, "," + line_end + "  "));
}

void put_value(OrderedJson& table, Keys path, const OrderedJson& value) {
  if (!table.is_object() && !table.is_null())
    refuse("{} is not within a table; mend problem.toml by hand", path[0]);
  if (value.is_null() && !table.contains(path[0])) return;
  if (path.size() > 1) return put_value(table[path[0]], path.subspan(1), value);
  if (value.is_null()) {
    table.erase(path[0]);
  } else {
    table[path[0]] = value;
  }
}

/// Every value by its path, so that neither order nor empty tables count.
nlohmann::json leaves_of(const OrderedJson& tree) {
  nlohmann::json leaves = nlohmann::json::object();
  const nlohmann::json flat = nlohmann::json(tree).flatten();
  for (const auto& [path, value] : flat.items()) {
    if (!value.is_null()) leaves[path] = value;
  }
  return leaves;
}

class Editor {
 public:
  explicit Editor(std::string text)
      : text_(std::move(text)), line_end_(text_.find("\r\n") == std::string::npos ? "\n" : "\r\n") {
    if (!text_.empty() && !text_.ends_with('\n')) text_ += line_end_;
  }

  /// `wanted` is the whole document as it should become.
  std::string set(const KeyPath& path, const OrderedJson& wanted) {
    for (const Statement& statement : statements_of(text_)) {
      if (statement.is_header || !begins_with(path, statement.path)) continue;
      // The setting itself, or an inline table that holds it.
      const OrderedJson* const value = find(wanted, statement.path);
      value != nullptr ? replace(statement, *value) : erase(statement);
      return text_;
    }
    std::vector<Statement> statements = statements_of(text_);
    std::ranges::reverse(statements);  // So that erasing one moves none that is still to come.
    for (const Statement& statement : statements) {
      if (begins_with(statement.path, path)) erase(statement);
    }
    if (const OrderedJson* const value = find(wanted, path)) insert(path, *value);
    return text_;
  }

 private:
  static const OrderedJson* find(const OrderedJson& tree, Keys path) {
    if (path.empty()) return &tree;
    return tree.contains(path[0]) ? find(tree[path[0]], path.subspan(1)) : nullptr;
  }

  [[nodiscard]] std::string lines_of(const std::vector<std::string>& remarks) const {
    std::string lines;
    for (const std::string& remark : remarks) lines += remark + line_end_;
    return lines;
  }

  void replace(const Statement& statement, const OrderedJson& value) {
    text_.replace(statement.value_begin, statement.value_end - statement.value_begin,
                  as_toml(value, line_end_));
    text_.insert(statement.begin, lines_of(statement.inner_remarks));
  }

  /// Its comments stay, but for the one with which `init` asks for the line to be deleted.
  void erase(const Statement& statement) {
    std::vector<std::string> remarks = statement.inner_remarks;
    if (!statement.remark.empty() && !statement.remark.starts_with("# delete this line"))
      remarks.push_back(statement.remark);
    text_.replace(statement.begin, statement.end - statement.begin, lines_of(remarks));
  }

  /// After the last of its table's own lines, or else in a new table at the end.
  void insert(const KeyPath& path, const OrderedJson& value) {
    const Keys table = Keys(path).first(path.size() - 1);
    std::optional<Statement> last;
    if (table.empty()) last.emplace();
    for (const Statement& statement : statements_of(text_)) {
      if (begins_with(statement.path, table) && statement.section_depth <= table.size())
        last = statement;
    }
    const auto line = [&](std::size_t depth) {
      return dotted(Keys(path).subspan(depth)) + " = " + as_toml(value, line_end_) + line_end_;
    };
    if (last) {
      text_.insert(last->end, line(last->section_depth));
    } else {
      text_ += fmt::format("{0}[{1}]{0}{2}", line_end_, dotted(table), line(table.size()));
    }
  }

  std::string text_;
  std::string line_end_;
};

}  // namespace

OrderedJson toml_values(const std::string& text) {
  return OrderedJson::parse(Document::parse_toml(text).root().as_cell());
}

std::string with_setting(const std::string& text, const std::string& key,
                         const OrderedJson& value) {
  const KeyPath path = split_key(key);
  OrderedJson wanted = toml_values(text);
  const nlohmann::json before = leaves_of(wanted);
  put_value(wanted, path, value);
  if (leaves_of(wanted) == before) return text;
  std::string edited = Editor(text).set(path, wanted);
  if (leaves_of(toml_values(edited)) != leaves_of(wanted))
    refuse("{} cannot be changed from here; edit problem.toml by hand", key);
  return edited;
}

OrderedJson toml_remarks(const std::string& text) {
  OrderedJson remarks = OrderedJson::object();
  for (const Statement& statement : statements_of(text)) {
    if (!statement.is_header && !statement.remark.empty())
      remarks[dotted(statement.path)] = trimmed(std::string_view(statement.remark).substr(1));
  }
  return remarks;
}

}  // namespace waystop::web
