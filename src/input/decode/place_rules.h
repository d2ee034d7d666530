#pragma once

#include "input/calendar/time_grid.h"
#include "input/decode/table.h"

namespace waystop {

/// The columns of a table of places that make rules: fees, hours, types of unit and the rest.
class PlaceRules {
 public:
  /// Without a calendar, those that speak of time or of units are not read.
  PlaceRules(const TableRecipe& recipe, const TimeGrid* calendar, const Fleet& fleet);

  /// Throws InputError.
  void read(const Row& row, Customer& customer, Site& site) const;
  /// Throws InputError unless the cell is yes, no or empty.
  [[nodiscard]] bool has_building(const Row& row) const;

 private:
  template <typename Read>
  auto read_rule(const Row& row, const std::string& key, const Read& read) const;
  [[nodiscard]] double need_in(const Row& row) const;
  [[nodiscard]] std::string hours_in(const Row& row) const;
  [[nodiscard]] std::optional<int> periods_in(const Row& row, int column) const;
  [[nodiscard]] std::optional<int> stay_in(const Row& row, int column) const;
  [[nodiscard]] std::vector<int> repeats_in(const Row& row) const;
  [[nodiscard]] std::optional<std::vector<std::string>> types_in(const Row& row) const;

  const TableRecipe& recipe_;
  const TimeGrid* calendar_;
  const Fleet& fleet_;
  std::map<std::string, int> columns_;
  std::vector<int> open_;  ///< One column, or one for each day.
};

}  // namespace waystop
