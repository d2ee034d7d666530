#include "input/project/service_columns.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "input/table/number_format.h"
#include "model/limits.h"
#include "model/unit_types.h"

namespace waystop {

// With one kind of unit, a column called "types" is about something else.
ServiceColumns::ServiceColumns(Table& table, const Calendar* calendar, const Fleet& fleet)
    : calendar_(calendar),
      fleet_(fleet),
      types_(fleet.types.empty()
                 ? kNoColumn
                 : table.use({"types", {"unittypes", "vehicletypes", "unittype", "vehicletype"}})),
      min_periods_(table.use({"min_periods"})),
      max_periods_(table.use({"max_periods"})),
      cover_periods_(table.use({"cover_periods"})) {}

void ServiceColumns::read(const Row& row, Customer& customer, Site& site) const {
  if (calendar_ == nullptr) return;
  site.types = types_in(row);
  site.min_periods = periods_in(row, min_periods_).value_or(0);
  site.max_periods = periods_in(row, max_periods_);
  customer.cover_periods = periods_in(row, cover_periods_);
}

std::optional<int> ServiceColumns::periods_in(const Row& row, int column) const {
  const std::string& cell = row.text(column);
  if (is_blank(cell)) return std::nullopt;
  const std::optional<Minutes> time = parse_duration(cell);
  const double periods =
      time ? calendar_->periods_in(*time).value_or(-1) : parse_small_number(cell).value_or(-1);
  if (periods < 0 || periods > kMaxCells || periods != std::floor(periods))
    row.expected(column, R"(a whole number of periods, or a time such as "2h" that comes to one)");
  return static_cast<int>(periods);
}

std::optional<std::vector<std::string>> ServiceColumns::types_in(const Row& row) const {
  std::string cell = row.text(types_);
  const auto called = [&](std::string_view name) {
    const auto exact = std::ranges::find(fleet_.types, name, &UnitType::id);
    if (exact != fleet_.types.end()) return exact;
    return std::ranges::find(fleet_.types, lower_case(name),
                             [](const UnitType& type) { return lower_case(type.id); });
  };
  if (const auto sole = called(cell); sole != fleet_.types.end()) return std::vector{sole->id};
  if (is_blank(cell) || lower_case(cell) == "any" || lower_case(cell) == "all") return std::nullopt;
  const std::string_view separators =
      cell.find_first_of(",;|/&+\n") == std::string::npos ? " " : ";|/&+\n";
  std::ranges::replace_if(
      cell, [&](char letter) { return separators.find(letter) != std::string_view::npos; }, ',');
  std::vector<std::string> types;
  std::istringstream names(cell);
  for (std::string name; std::getline(names, name, ',');) {
    const auto type = called(trimmed(name));
    if (type == fleet_.types.end())
      row.expected(types_, type_choices(fleet_) + ", or several with commas between");
    if (std::ranges::count(types, type->id) == 0) types.push_back(type->id);
  }
  return types;
}

}  // namespace waystop
