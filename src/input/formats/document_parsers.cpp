#include <toml++/toml.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "input/formats/document.h"
#include "input/formats/text_reader.h"
#include "model/limits.h"

namespace waystop {
namespace {

using Json = nlohmann::json;

constexpr double kMostJsonBytes = 1e9;
constexpr double kMostTomlBytes = 1e7;
/// The most samples, and room for the matrices.
constexpr long long kMostJsonValues = 300'000'000;
constexpr int kMostNesting = 32;
constexpr std::size_t kLongRowBytes = 2000;

/// Where a row of a top-level list lies in the text.
struct RowText {
  std::string key;
  long long index;
  std::size_t start;
  std::size_t size;
};

/// A quick pass before parsing, for what the parser would let through: deep nesting; a repeated
/// key, which would silently lose a value; and more values than a problem may have, which would
/// take gigabytes to find out. It notes the long rows on its way.
class StructureCheck {
 public:
  explicit StructureCheck(std::string_view text) : text_(text) {
    for (; at_ < text.size(); ++at_) {
      switch (text[at_]) {
        case ',':
          ++commas_;
          break;
        case '"':
          pass_text();
          break;
        case '[':
        case '{':
          open();
          break;
        case ']':
        case '}':
          close();
          break;
        case ':':
          add_key();
          break;
        default:
          break;
      }
    }
    if (commas_ > kMostJsonValues) {
      refuse("the file holds more than {} values; check that it is the right one",
             grouped(kMostJsonValues));
    }
  }

  std::vector<RowText> long_rows;

 private:
  struct Level {
    std::set<std::string_view> keys;
    long long commas = 0;  ///< Before it opened, and inside its children.
    bool in_samples = false;
    std::size_t start = 0;
  };

  [[nodiscard]] long line() const { return 1 + std::ranges::count(text_.substr(0, at_), '\n'); }

  void pass_text() {
    const std::size_t start = ++at_;
    while (at_ < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 2 : 1;
    last_text_ = text_.substr(start, at_ - start);
  }

  void open() {
    const bool starts_samples = levels_.size() == 2 && text_[at_] == '[' && last_text_ == "samples";
    const bool in_samples = starts_samples || (!levels_.empty() && levels_.back().in_samples);
    if (!levels_.empty()) levels_.back().commas -= commas_;
    levels_.push_back({.commas = commas_, .in_samples = in_samples, .start = at_});
    if (levels_.size() > kMostNesting) {
      refuse("line {}: brackets are nested more than {} deep; check that this is the right file",
             line(), kMostNesting);
    }
  }

  void close() {
    if (levels_.empty()) return;
    const std::size_t axis = levels_.size() - 3;
    if (levels_.back().in_samples && axis < shape_.size()) {
      if (shape_.at(axis) == 0) shape_.at(axis) = 1 + commas_ - levels_.back().commas;
      if (axis == 0) check_size(shape_[1], shape_[2], 1, shape_[0]);
    }
    const std::size_t start = levels_.back().start;
    levels_.pop_back();
    if (!levels_.empty()) levels_.back().commas += commas_;
    const bool is_row = levels_.size() == 2 && text_[levels_[1].start] == '[' &&
                        text_[start] == '[' && text_[at_] == ']';
    if (is_row && at_ - start > kLongRowBytes)
      long_rows.push_back(
          {std::string(top_key_), commas_ - levels_.back().commas, start, at_ + 1 - start});
  }

  void add_key() {
    if (levels_.size() == 1) top_key_ = last_text_;
    if (levels_.empty() || levels_.back().keys.insert(last_text_).second) return;
    // A large file is often a single line, so its row says more.
    const bool in_row = levels_.size() > 2 && text_[levels_[1].start] == '[';
    refuse("line {}: the key {} is given twice{}; keep one", line(), quote(last_text_),
           in_row ? fmt::format(" in {}[{}]", printable(top_key_), -levels_[1].commas) : "");
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::string_view last_text_;
  std::string_view top_key_;
  long long commas_ = 0;
  std::vector<Level> levels_;
  std::array<long long, 3> shape_{};  ///< Of `demand.samples`, by its first rows.
};

/// The parser's own words, without its error code or a long excerpt.
std::string plain_message(const Json::exception& error) {
  const std::string_view message = error.what();
  const std::string_view words = message.substr(message.find("] ") + 2);
  return printable(words.substr(0, std::min<std::size_t>(words.find("; last read"), 200)));
}

/// Leaves an empty list, and the same lines for the parser's messages.
Json cut_out(std::string& text, const RowText& row) {
  const std::span<char> letters = std::span(text).subspan(row.start, row.size);
  Json kept = Json::binary({letters.begin(), letters.end()});
  for (char& letter : letters.subspan(1, row.size - 2)) letter = letter == '\n' ? letter : ' ';
  return kept;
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

Json parse_json(std::string_view text, std::string_view what) {
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    refuse("{} is not valid JSON ({}); mend the text there", what, plain_message(error));
  }
}

Document Document::read_json(const std::filesystem::path& path,
                             const std::vector<std::string_view>& matrices) {
  std::string text = read_text(path, kMostJsonBytes);
  if (trimmed(text).empty()) refuse("the file is empty; check that it was saved");
  std::vector<RowText> rows = StructureCheck(text).long_rows;
  std::erase_if(rows,
                [&](const RowText& row) { return std::ranges::count(matrices, row.key) == 0; });
  std::vector<Json> kept;
  kept.reserve(rows.size());
  for (const RowText& row : rows) kept.push_back(cut_out(text, row));
  Json tree = parse_json(text, "this");
  for (std::size_t at = 0; at < rows.size(); ++at)
    tree.at(rows[at].key).at(rows[at].index) = std::move(kept[at]);
  Document document;
  document.tree_ = std::make_shared<const Json>(std::move(tree));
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
