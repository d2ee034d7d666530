#pragma once

#include <map>
#include <vector>

#include "input/formats/xml_archive.h"

namespace waystop {

/// A workbook keeps a date, and a postal code such as 01234, as a number with a style.
class CellStyles : public XmlHandler {
 public:
  /// Old Mac workbooks count their days from 1904.
  explicit CellStyles(bool from_1904) : from_1904_(from_1904) {}

  void open(std::string_view name, Attributes attributes) override;
  void close(std::string_view name) override;

  /// A date or time as ISO writes it, a duration as "26:30:00", a code as the sheet shows it, or
  /// else the number in full.
  [[nodiscard]] std::string show(double value, std::string_view style) const;

 private:
  struct Style {
    bool date = false;
    bool clock = false;
    bool elapsed = false;
    std::string mask;        ///< Of a code, such as "00000-0000".
    std::string small_mask;  ///< For codes up to `small`.
    double small = -1;
  };

  static Style built_in(long long id);
  static Style from_code(std::string_view code);

  bool from_1904_;
  bool in_cell_styles_ = false;
  std::map<long long, Style> custom_;
  std::vector<Style> styles_;
};

/// A whole number in an attribute, or -1.
long long index_in(std::string_view text);

}  // namespace waystop
