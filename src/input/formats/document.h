// Reading JSON and TOML with errors that name the key. Both become one kind of tree.
#pragma once

#include <filesystem>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/text.h"
#include "waystop/matrix.h"

namespace waystop {

/// A value in a document, and the path to it. Each getter throws InputError if the value is not of
/// its kind.
class Node {
 public:
  /// Lets a row of a matrix be a table of keys, whose cells `fill` sets.
  struct KeyedRows {
    int columns;
    std::function<void(int row, const Node& keys, std::span<double> cells)> fill;
  };

  Node(const nlohmann::json& value, std::string path) : value_(&value), path_(std::move(path)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const nlohmann::json& json() const { return *value_; }
  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_text() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_table() const;

  /// Refuses any other key, naming the nearest of these.
  void allow_keys(const std::vector<std::string>& known) const;
  /// None if the key is missing or null.
  [[nodiscard]] std::optional<Node> find(const std::string& key) const;
  [[nodiscard]] Node at(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> keys() const;

  [[nodiscard]] int size() const;
  [[nodiscard]] Node at(int index) const;
  [[nodiscard]] std::vector<Node> items() const;

  [[nodiscard]] std::string text() const;
  /// Text, or a whole number as text.
  [[nodiscard]] std::string label() const;
  /// Text as it is, and any other value as JSON writes it.
  [[nodiscard]] std::string as_cell() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] int whole_number() const;
  [[nodiscard]] bool flag() const;
  /// Rows of equal length. Null cells are refused unless `for_null` stands for them.
  [[nodiscard]] Matrix<double> matrix(std::optional<double> for_null = std::nullopt,
                                      const KeyedRows* keyed = nullptr) const;

  [[nodiscard]] std::optional<double> number(const std::string& key) const;
  [[nodiscard]] std::optional<int> whole_number(const std::string& key) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;

  /// Throws InputError: "<path> is <value>; use <wanted>".
  [[noreturn]] void expected(std::string_view wanted) const;

 private:
  [[nodiscard]] int row_length(const KeyedRows* keyed) const;
  void read_row(std::optional<double> for_null, std::span<double> cells) const;

  const nlohmann::json* value_;
  std::string path_;
};

class Document {
 public:
  /// Long rows of the top-level `matrices` stay as text until `Node::matrix` reads them, since a
  /// tree takes several times the room.
  static Document read_json(const std::filesystem::path& path,
                            const std::vector<std::string_view>& matrices = {});
  static Document read_toml(const std::filesystem::path& path);
  static Document parse_toml(const std::string& text);

  [[nodiscard]] Node root() const { return {*tree_, ""}; }
  /// Refuses a `format` that this version cannot read.
  void check_format() const;

 private:
  std::shared_ptr<const nlohmann::json> tree_;
};

/// Throws InputError, whose message calls the text `what`.
nlohmann::json parse_json(std::string_view text, std::string_view what);

/// A value as TOML writes it, on one line.
std::string in_toml(const nlohmann::ordered_json& value);
/// Whether a key needs no quotes.
bool is_bare_key(std::string_view key);

}  // namespace waystop
