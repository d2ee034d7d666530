#include "web/toml_statements.h"

#include <algorithm>

#include "support/text.h"

namespace waystop::web {
namespace {

class TomlScanner {
 public:
  explicit TomlScanner(std::string_view text) : text_(text) {}

  std::vector<Statement> all() {
    std::vector<Statement> statements;
    while (at_ < text_.size()) {
      Statement statement{.begin = at_};
      skip(" \t\r");
      const bool is_blank = at_end_of("#\n");
      if (!is_blank) text_[at_] == '[' ? read_header(statement) : read_pair(statement);
      skip(" \t\r");
      statement.remark = read_remark();
      statement.end = at_ = std::min(at_ + 1, text_.size());
      if (!is_blank) statements.push_back(std::move(statement));
    }
    return statements;
  }

 private:
  [[nodiscard]] bool at_end_of(std::string_view letters) const {
    return at_ >= text_.size() || letters.find(text_[at_]) != std::string_view::npos;
  }

  void skip(std::string_view letters) {
    at_ = std::min(text_.find_first_not_of(letters, at_), text_.size());
  }

  /// Up to the next of `letters`.
  std::string_view take_until(std::string_view letters) {
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_of(letters, at_), text_.size());
    return text_.substr(start, at_ - start);
  }

  std::string read_remark() { return std::string(trimmed(take_until("\n"))); }

  /// As it is written between its quotes.
  std::string_view read_string() {
    const char mark = text_[at_];
    const std::string fence(text_.substr(at_).starts_with(std::string(3, mark)) ? 3 : 1, mark);
    const std::size_t start = at_ += fence.size();
    while (at_ < text_.size() && !text_.substr(at_).starts_with(fence))
      at_ += mark == '"' && text_[at_] == '\\' ? 2 : 1;
    const std::string_view inside = text_.substr(start, at_ - start);
    skip({&mark, 1});  // A long string may end in quotes of its own.
    return inside;
  }

  void read_key(KeyPath& path) {
    for (; !at_end_of("=]"); skip(". \t"))
      path.emplace_back(at_end_of("\"'") ? read_string() : take_until(". \t=]"));
  }

  void read_header(Statement& statement) {
    skip("[ \t");
    section_.clear();
    read_key(section_);
    skip("]");
    statement.is_header = true;
    statement.path = section_;
    statement.section_depth = section_.size();
  }

  void read_pair(Statement& statement) {
    statement.path = section_;
    statement.section_depth = section_.size();
    read_key(statement.path);
    skip("= \t");
    statement.value_begin = at_;
    for (int depth = 0; !at_end_of(depth == 0 ? "#\n" : ""); skip(depth == 0 ? " \t\r" : "")) {
      if (at_end_of("#")) {
        statement.inner_remarks.push_back(read_remark());
      } else if (at_end_of("\"'")) {
        read_string();
      } else {
        depth += at_end_of("[{") ? 1 : at_end_of("]}") ? -1 : 0;
        ++at_;
      }
      statement.value_end = at_;
    }
  }

  std::string_view text_;
  std::size_t at_ = 0;
  KeyPath section_;
};

}  // namespace

std::vector<Statement> statements_of(std::string_view text) { return TomlScanner(text).all(); }

}  // namespace waystop::web
