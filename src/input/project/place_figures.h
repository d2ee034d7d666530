// What a table of places says of demand, in the columns expected, low, high and population.
#pragma once

#include <unordered_map>

#include "input/table/number_format.h"

namespace waystop {

Column expected_column();
Column population_column();

class PlaceFigures {
 public:
  struct Figures {
    std::optional<double> expected;
    std::optional<double> low;
    std::optional<double> high;
    std::optional<double> population;
    std::string where;  ///< "row 7".
  };

  /// Beside a log they are seldom needed, so a cell that cannot be read is then only noted.
  explicit PlaceFigures(bool beside_log) : beside_log_(beside_log) {}

  /// Before any row is read. `table` must outlive the reading.
  void find_columns(Table& table);
  void read(const Row& row, const std::string& id);

  /// Empty for an id that was not read.
  [[nodiscard]] Figures of(const std::string& id) const;
  /// The first thing that could not be read. Empty if all could.
  [[nodiscard]] const std::string& fault() const { return fault_; }

 private:
  void attempt(const std::function<void()>& step);

  bool beside_log_;
  std::optional<NumberFormat> numbers_;
  int expected_ = kNoColumn;
  int low_ = kNoColumn;
  int high_ = kNoColumn;
  int population_ = kNoColumn;
  std::unordered_map<std::string, Figures> by_id_;
  std::string fault_;
};

}  // namespace waystop
