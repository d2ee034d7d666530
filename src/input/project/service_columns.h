#pragma once

#include "input/project/calendar.h"
#include "input/table/table.h"

namespace waystop {

/// The columns of a table of places that say which units may serve there, and for how long.
class ServiceColumns {
 public:
  /// Without a calendar, none are read.
  ServiceColumns(Table& table, const Calendar* calendar, const Fleet& fleet);

  /// Throws InputError.
  void read(const Row& row, Customer& customer, Site& site) const;

 private:
  [[nodiscard]] std::optional<int> periods_in(const Row& row, int column) const;
  [[nodiscard]] std::optional<std::vector<std::string>> types_in(const Row& row) const;

  const Calendar* calendar_;
  const Fleet& fleet_;
  int types_;
  int min_periods_;
  int max_periods_;
  int cover_periods_;
};

}  // namespace waystop
