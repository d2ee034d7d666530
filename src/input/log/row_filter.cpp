#include "input/log/row_filter.h"

#include "input/log/log_columns.h"
#include "input/log/wide_columns.h"

namespace waystop {

RowFilter::RowFilter(Table& table, const LogSettings& settings) : table_(table) {
  for (const auto& [header, texts] : settings.only) {
    wanted_.emplace_back(column_called(table, header, "only"), &texts);
    table.use(wanted_.back().first);
  }
  for (const int column : table.unused()) {
    if (has_word(table.header().cells()[column], {"status", "outcome"})) status_ = column;
  }
}

bool RowFilter::passes(const Row& row, RowMark mark) {
  if (status_ != kNoColumn) {
    const std::string status = lower_case(row.text(status_).substr(0, 6));
    if (status == "cancel" || status == "delete" || status == "duplic" ||
        status.starts_with("void"))
      cancelled_.add(mark);
  }
  return std::ranges::all_of(wanted_, [&](const auto& wanted) {
    return wanted.second->contains(lower_case(row.text(wanted.first)));
  });
}

void RowFilter::explain(Remarks& remarks) const {
  if (cancelled_.rows == 0 || !wanted_.empty()) return;
  const std::string header = quote(table_.header().cells()[status_]);
  remarks.warn(
      "counted {}; to choose the rows that count, {}",
      cancelled_.describe("cancelled, as " + header + " says"),
      table_.file().how_to_set(fmt::format(R"(only = {{ {} = ["a value", "another"] }})", header)));
}

}  // namespace waystop
