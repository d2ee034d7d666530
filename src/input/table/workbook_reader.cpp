#include "input/table/workbook_reader.h"

#include <algorithm>
#include <charconv>

#include "input/table/cell_styles.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::size_t kMostSharedBytes = 500'000'000;

/// The workbook's list of sheets, and where its parts are.
struct Contents : XmlHandler {
  struct Sheet {
    std::string name;
    std::string link;
    bool visible;
  };

  explicit Contents(const XmlArchive& archive) {
    archive.read("xl/workbook.xml", *this);
    archive.read("xl/_rels/workbook.xml.rels", *this);
  }

  void open(std::string_view name, Attributes attributes) final {
    if (name == "sheet") {
      sheets.push_back({std::string(attributes["name"]), std::string(attributes["id"]),
                        !lower_case(attributes["state"]).ends_with("hidden")});
    } else if (name == "workbookPr") {
      from_1904 = attributes["date1904"] == "1" || attributes["date1904"] == "true";
    } else if (name == "Relationship") {
      const std::string target(attributes["Target"]);
      const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      parts[std::string(attributes["Id"])] = part;
      if (attributes["Type"].ends_with("/sharedStrings")) texts_part = part;
      if (attributes["Type"].ends_with("/styles")) styles_part = part;
    }
    if (sheets.size() + parts.size() > kMostColumns) refuse_damaged_workbook("too many parts");
  }

  std::vector<Sheet> sheets;
  std::map<std::string, std::string> parts;
  std::string texts_part;
  std::string styles_part;
  bool from_1904 = false;
};

/// Gathers what `v` and `t` elements hold, but not the phonetic guides among them.
class ValueHandler : public XmlHandler {
 public:
  void open(std::string_view name, Attributes /*attributes*/) override {
    if (name == "rPh") in_guide_ = true;
    in_value_ = !in_guide_ && (name == "v" || name == "t");
  }

  void text(std::string_view piece) override {
    if (in_value_) value_ += piece;
    if (value_.size() > kMostCellBytes) refuse_damaged_workbook("a cell is too long");
  }

  void close(std::string_view name) override {
    if (name == "rPh") in_guide_ = false;
    in_value_ = false;
  }

 protected:
  /// With escapes such as _x000D_ undone.
  std::string take_value() {
    for (std::size_t at = 0; (at = value_.find("_x00", at)) != std::string::npos; ++at) {
      if (at + 7 > value_.size() || value_[at + 6] != '_') continue;
      int code = 0;
      const char* const end = std::from_chars(&value_[at + 4], &value_[at + 6], code, 16).ptr;
      if (end == &value_[at + 6] && code > 0 && code < 0x80) {
        value_.replace(at, 7, 1, static_cast<char>(code));
      }
    }
    return std::string(trimmed(std::exchange(value_, "")));
  }

 private:
  std::string value_;
  bool in_value_ = false;
  bool in_guide_ = false;
};

struct SharedTexts : ValueHandler {
  void close(std::string_view name) override {
    ValueHandler::close(name);
    if (name != "si") return;
    texts.push_back(take_value());
    bytes += texts.back().size() + sizeof(std::string);
    if (bytes > kMostSharedBytes) refuse("the workbook holds too much text; save it as CSV");
  }

  std::vector<std::string> texts;
  std::size_t bytes = 0;
};

class SheetHandler : public ValueHandler {
 public:
  SheetHandler(Cells texts, const CellStyles& styles, const RowVisitor& visit)
      : texts_(texts), styles_(styles), visit_(visit) {}

  void open(std::string_view name, Attributes attributes) override {
    ValueHandler::open(name, attributes);
    if (name == "row") {
      row_ = std::clamp(index_in(attributes["r"]), row_ + 1, row_ + 2'000'000);
      cells_.clear();
    } else if (name == "c") {
      move_to(attributes["r"]);
      type_ = attributes["t"];
      style_ = attributes["s"];
      formula_ = false;
    } else if (name == "f") {
      formula_ = true;
    }
  }

  void close(std::string_view name) override {
    ValueHandler::close(name);
    if (name == "c") cells_.push_back(cell_text(take_value()));
    if (name == "row") satisfied_ = !visit_(row_, cells_);
  }

  [[nodiscard]] bool satisfied() const override { return satisfied_; }

 private:
  /// Empty cells are not stored, so a reference such as "C7" says how many to put in.
  void move_to(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
    }
    column = std::max(column, cells_.size() + 1);
    if (column > kMostColumns) refuse_damaged_workbook("too many columns");
    cells_.resize(column - 1);
  }

  [[nodiscard]] std::string cell_text(std::string value) const {
    if (value.empty()) return formula_ && type_ != "str" ? "a formula with no saved value" : "";
    if (type_ == "s") {
      const long long index = index_in(value);
      if (index < 0 || index >= length(texts_)) refuse_damaged_workbook("a text is missing");
      return texts_[index];
    }
    if (type_ == "b") return value == "0" ? "false" : "true";
    double number = 0;
    const char* const end = value.data() + value.size();
    const auto result = std::from_chars(value.data(), end, number);
    const bool is_number =
        (type_.empty() || type_ == "n") && result.ptr == end && result.ec == std::errc();
    return is_number ? styles_.show(number, style_) : value;
  }

  Cells texts_;
  const CellStyles& styles_;
  const RowVisitor& visit_;
  std::vector<std::string> cells_;
  long long row_ = 0;
  std::string type_;
  std::string style_;
  bool formula_ = false;
  bool satisfied_ = false;
};

}  // namespace

std::vector<std::string> visible_sheets(const std::filesystem::path& path) {
  const Contents contents{XmlArchive(path)};
  std::vector<std::string> names;
  for (const Contents::Sheet& sheet : contents.sheets) {
    if (sheet.visible) names.push_back(sheet.name);
  }
  return names;
}

void read_sheet(const std::filesystem::path& path, const std::string& name,
                const RowVisitor& visit) {
  const XmlArchive archive(path);
  Contents contents(archive);
  const auto sheet = std::ranges::find(contents.sheets, name, &Contents::Sheet::name);
  if (sheet == contents.sheets.end()) {
    refuse("there is no sheet {}; did you mean {}?", quote(name),
           quote(nearest(name, visible_sheets(path))));
  }
  SharedTexts shared;
  if (!contents.texts_part.empty()) archive.read(contents.texts_part, shared);
  CellStyles styles(contents.from_1904);
  if (!contents.styles_part.empty()) archive.read(contents.styles_part, styles);
  SheetHandler handler(shared.texts, styles, visit);
  archive.read(contents.parts[sheet->link], handler);
}

}  // namespace waystop
