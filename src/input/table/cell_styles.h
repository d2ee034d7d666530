#pragma once

#include <map>
#include <vector>

#include "input/table/xml_archive.h"

namespace waystop {

/// A workbook keeps a date, and a postal code such as 01234, as a number with a style.
class CellStyles : public XmlHandler {
 public:
  /// Old Mac workbooks count their days from 1904.
  explicit CellStyles(bool from_1904) : from_1904_(from_1904) {}

  void open(std::string_view name, Attributes attributes) override;
  void close(std::string_view name) override;

  /// A date or time as ISO writes it, or else the number in full.
  [[nodiscard]] std::string show(double value, std::string_view style) const;

 private:
  struct Style {
    bool date = false;
    bool clock = false;
    std::size_t digits = 0;  ///< To pad to with zeros.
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
