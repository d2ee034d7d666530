// A table's rows below its header, as its recipe has them read.
#pragma once

#include "input/audit/auditor.h"
#include "input/decode/recipe.h"

namespace waystop {

class Row {
 public:
  Row(const TableRecipe& recipe, long long number, Cells cells)
      : recipe_(&recipe), number_(number), cells_(cells) {}

  [[nodiscard]] long long number() const { return number_; }
  [[nodiscard]] Cells cells() const { return cells_; }
  /// Empty for kNoColumn.
  [[nodiscard]] const std::string& text(int column) const;
  /// Without the apostrophe that keeps a spreadsheet from running it as a formula.
  [[nodiscard]] std::string name(int column) const;
  /// None for a blank cell. Throws InputError.
  [[nodiscard]] std::optional<double> figure(int column) const;
  /// The same, from 0 up to the largest number allowed.
  [[nodiscard]] std::optional<double> amount(int column) const;
  /// Whether the row is a remark or a total, such as people put under a table.
  [[nodiscard]] bool is_footer() const;

  /// In this row, and cured by giving `key` the TOML `value`.
  [[nodiscard]] Fault fault(const std::string& code, const std::string& key = "",
                            const std::string& value = "") const;
  /// Throws InputError: "<header> is <text>; use <wanted>", and then any setting that also mends
  /// it.
  [[noreturn]] void expected(int column, std::string_view wanted, const std::string& key = "",
                             const std::string& value = "") const;

 private:
  const TableRecipe* recipe_;
  long long number_;
  Cells cells_;
};

using RowHandler = std::function<void(const Row&)>;

/// Skips empty rows, repeats of the header, and a row of units under it. Memory does not grow with
/// the rows. With an `auditor`, `visit` must tell it what becomes of each.
Dialect for_each_row(const TableRecipe& recipe, const RowHandler& visit, Auditor* auditor = nullptr,
                     std::string_view part = "");

/// Says how the columns and the text were understood.
void explain_table(const TableRecipe& recipe, std::span<const int> unused, const Dialect& dialect,
                   Remarks& remarks);

inline constexpr Reason kOfUnits{"of units or tags", Reason::kNoData};
inline constexpr Reason kHeading{"of headings", Reason::kNoData};
inline constexpr Reason kRemark{"of remarks or totals", Reason::kSuspect};
inline constexpr Reason kNoCoordinates{"with no coordinates", Reason::kFault, "add them"};

}  // namespace waystop
