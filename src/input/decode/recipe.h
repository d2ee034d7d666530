// A recipe is all that the decoder needs to read one table: a section of `problem.toml`, such as
// `[demand_file]`. The sniffer fills in what the section leaves out, and `init` writes that down.
#pragma once

#include <nlohmann/json.hpp>

#include "input/cells/catalogue.h"
#include "input/cells/dates.h"
#include "input/formats/document.h"
#include "input/formats/rows.h"

namespace waystop {

class TableRecipe {
 public:
  /// A value that the sniffer gave a key.
  struct Choice {  // NOLINT(bugprone-exception-escape): JSON moves without throwing.
    std::string key;
    nlohmann::json value;
    std::string remark;  ///< The evidence, or the rivals.
    bool open = false;   ///< Only the user can tell. The value is the likeliest.
  };

  TableRecipe(TableKind kind, std::filesystem::path path) : kind(kind), path(std::move(path)) {}
  /// From the kind's section under `root`. Throws InputError, naming the key.
  TableRecipe(TableKind kind, std::filesystem::path path, const Node& root);

  /// Such as "demand_file".
  static std::string section_of(TableKind kind);

  [[nodiscard]] bool has(const std::string& key) const { return values_.contains(key); }
  /// Whether the user said so, and not the sniffer.
  [[nodiscard]] bool is_given(const std::string& key) const;
  [[nodiscard]] std::optional<Node> find(const std::string& key) const;
  /// Empty or false for a key with no value.
  [[nodiscard]] std::string text(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> list(const std::string& key) const;
  [[nodiscard]] bool flag(const std::string& key) const;
  [[nodiscard]] std::optional<double> number(const std::string& key) const;

  /// kNoColumn for none. Throws InputError if the header has none of that name, or two.
  [[nodiscard]] int column(const std::string& key) const;
  [[nodiscard]] int column_called(const std::string& name, const std::string& key) const;
  [[nodiscard]] std::vector<int> columns(const std::string& key) const;
  /// Those that have a header and that no key names.
  [[nodiscard]] std::vector<int> free_columns() const;
  /// The headers that the keys name.
  [[nodiscard]] std::vector<std::string> named_columns() const;

  [[nodiscard]] TableFile file() const;
  [[nodiscard]] DateOrder date_order() const;
  [[nodiscard]] double scale_of(int column) const;

  // These change nothing if the key has a value.
  void choose(const std::string& key, nlohmann::json value, std::string remark = "");
  /// Goes on with `value`, and warns that it may be wrong. `rival` is as TOML.
  void assume(const std::string& key, nlohmann::json value, const std::string& doubt,
              const std::string& rival);
  /// A new project goes on with the first of `values`, to learn what else it can. Otherwise, or if
  /// there are none, throws InputError.
  void ask(const std::string& key, const std::vector<nlohmann::json>& values,
           const std::string& question);
  void forget(const std::string& key) { values_.erase(key); }

  /// In this table, and cured by giving `key` the TOML `value`.
  [[nodiscard]] Fault fault(const std::string& code, const std::string& key = "",
                            const std::string& value = "") const;
  /// Faults that name no file are in this table.
  template <typename Job>
  auto within(const Job& job) const {
    const auto amend = [&](Fault& found) {
      if (found.file.empty()) std::tie(found.file, found.sheet) = std::pair(path.string(), sheet);
    };
    return amending(amend, job);
  }

  TableKind kind;
  std::filesystem::path path;
  std::string sheet;
  /// The project is being made, so every sign counts. A saved one goes by usual headers wherever
  /// they suffice, as it did when it was saved, and other signs only raise doubts.
  bool is_new = false;
  bool must_settle = false;  ///< There is no file to write a question in, though the table is new.
  bool has_no_status = false;  ///< A pass over all its rows found none.
  std::string title;           ///< The text above the header.
  long long header_row = 0;
  std::vector<std::string> header;
  std::vector<Choice> choices;
  std::vector<Fault> doubts;

 private:
  nlohmann::json values_ = nlohmann::json::object();
  bool has_scales_ = false;
};

/// A project's tables. There is at most one of places, one timetable, and one of codes.
struct Recipes {
  std::vector<TableRecipe> places;
  std::vector<TableRecipe> log;
  std::vector<TableRecipe> timetable;
  std::vector<TableRecipe> roads;
  std::vector<TableRecipe> codes;  ///< Postcodes, each with its position.
};

}  // namespace waystop
