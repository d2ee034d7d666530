#include "input/formats/workbook_reader.h"

#include <algorithm>
#include <charconv>

#include "input/formats/cell_styles.h"
#include "input/formats/merged_cells.h"
#include "support/from_text.h"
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
    // ECMA-376, part 2: only the relationships say where a part is.
    if (archive.has("_rels/.rels")) archive.read("_rels/.rels", *this);
    const std::filesystem::path book = book_part;
    folder = book.parent_path();
    parts.clear();
    archive.read(book.string(), *this);
    archive.read((folder / "_rels" / book.filename()).string() + ".rels", *this);
  }

  void open(std::string_view name, Attributes attributes) final {
    if (name == "sheet") {
      sheets.push_back({std::string(attributes["name"]), std::string(attributes["id"]),
                        !lower_case(attributes["state"]).ends_with("hidden")});
    } else if (name == "workbookPr" && !attributes["date1904"].empty()) {
      from_1904 = attributes["date1904"] == "1" || attributes["date1904"] == "true";
    } else if (name == "Relationship") {
      const std::string part =
          ("/" / folder / attributes["Target"]).lexically_normal().relative_path().string();
      if (attributes["Type"].ends_with("/officeDocument")) book_part = part;
      parts[std::string(attributes["Id"])] = part;
      if (attributes["Type"].ends_with("/sharedStrings")) texts_part = part;
      if (attributes["Type"].ends_with("/styles")) styles_part = part;
    }
    if (sheets.size() + parts.size() > kMostColumns) refuse_damaged_workbook("too many parts");
  }

  std::vector<Sheet> sheets;
  std::map<std::string, std::string> parts;
  std::filesystem::path folder;  ///< That targets start from.
  std::string book_part = "xl/workbook.xml";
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
    for (const auto& [escape, text] :
         {std::pair("_xFFFE_", "\xEF\xBF\xBE"), {"_xFFFF_", "\xEF\xBF\xBF"}}) {
      for (std::size_t at = 0; (at = value_.find(escape, at)) != std::string::npos; ++at) {
        if (!std::string_view(value_).substr(0, at + 1).ends_with("_x005F_"))
          value_.replace(at, 7, text);
      }
    }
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
  SheetHandler(Cells texts, const CellStyles& styles, MergedCells& merged, const RowVisitor& visit)
      : texts_(texts), styles_(styles), merged_(merged), visit_(visit) {}

  void open(std::string_view name, Attributes attributes) override {
    ValueHandler::open(name, attributes);
    if (name == "row") {
      row_ = std::clamp(index_in(attributes["r"]), row_ + 1, row_ + 2'000'000);
      cells_.clear();
      hidden_ = attributes["hidden"] == "1" || attributes["hidden"] == "true";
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
    if (name == "row") end_row();
  }

  [[nodiscard]] bool satisfied() const override { return satisfied_; }

  void explain(Dialect& dialect) const {
    if (hidden_rows_ == 0) return;
    dialect.warnings.push_back(fmt::format(
        "rows that are hidden or filtered out count like any other: {}, the first is row {}; "
        "to leave them out, delete them",
        counted(hidden_rows_, "row"), first_hidden_));
  }

 private:
  void end_row() {
    if (!std::ranges::all_of(cells_, &std::string::empty)) {
      if (hidden_ && hidden_rows_++ == 0) first_hidden_ = row_;
      merged_.fill(row_, cells_);
    }
    satisfied_ = !visit_(row_, cells_);
  }

  /// Empty cells are not stored, so a reference such as "C7" says how many to put in.
  void move_to(std::string_view reference) {
    const std::size_t column = std::max(column_in(reference), cells_.size() + 1);
    if (column > kMostColumns) refuse_damaged_workbook("too many columns");
    cells_.resize(column - 1);
  }

  [[nodiscard]] std::string cell_text(const std::string& value) const {
    if (value.empty()) return formula_ && type_ != "str" ? "a formula with no saved value" : "";
    if (type_ == "s") {
      const long long index = index_in(value);
      if (index < 0 || index >= length(texts_)) refuse_damaged_workbook("a text is missing");
      return texts_[index];
    }
    if (type_ == "b") return value == "0" ? "false" : "true";
    double number = 0;
    const bool is_number = (type_.empty() || type_ == "n") && all_from_text(value, number);
    return is_number ? styles_.show(number, style_) : value;
  }

  Cells texts_;
  const CellStyles& styles_;
  MergedCells& merged_;
  const RowVisitor& visit_;
  std::vector<std::string> cells_;
  long long row_ = 0;
  std::string type_;
  std::string style_;
  long long hidden_rows_ = 0;
  long long first_hidden_ = 0;
  bool hidden_ = false;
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

Dialect read_sheet(const std::filesystem::path& path, const std::string& name,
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
  const std::string& part = contents.parts[sheet->link];
  MergedCells merged(archive, part);
  SheetHandler handler(shared.texts, styles, merged, visit);
  archive.read(part, handler);
  Dialect dialect;
  merged.explain(dialect);
  handler.explain(dialect);
  return dialect;
}

}  // namespace waystop
