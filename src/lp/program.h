// A linear or mixed-integer program to minimise. The master of the column generation, the paper's
// method and the export all build theirs here; simplex.h, mip.h and program_files.h take it on.
#pragma once

#include <string>

#include "lp/linear.h"
#include "support/numbers.h"

namespace waystop {

class Program {
 public:
  /// A coefficient: in a column, by the row's index, and in a row, by the column's.
  struct Entry {
    int index;
    double value;
  };
  struct Column {
    double cost = 0;
    double lower = 0;
    double upper = kInfinity;
    std::vector<Entry> entries;
    std::string name;  ///< Only files need one.
    int rank = 0;      ///< Above 0 it is whole, and lower ranks are branched on first.
  };
  struct Row {
    double lower = -kInfinity;
    double upper = 0;
    std::string name;
  };

  /// Each returns the index of what it added.
  int add_column(Column column);
  int add_row(Row row, std::span<const Entry> entries = {});
  void add_entry(int row, int column, double value) {
    columns_[column].entries.push_back({row, value});
  }

  void set_cost(int column, double cost) { columns_[column].cost = cost; }
  /// The same, for a program that is written as a paper prints it.
  Linear continuous(double lower = 0, double upper = kInfinity);
  Linear binary(int rank = 2);
  void require(const Relation& relation);

  [[nodiscard]] std::span<const Column> columns() const { return columns_; }
  [[nodiscard]] std::span<const Row> rows() const { return rows_; }

 private:
  std::vector<Column> columns_;
  std::vector<Row> rows_;
};

/// One entry for each variable.
std::vector<Program::Entry> merged_terms(const Linear& linear);

/// Columns in compressed sparse form, with finite stand-ins for infinite bounds, as engines take
/// them.
struct PackedColumns {
  explicit PackedColumns(std::span<const Program::Column> columns);

  std::vector<int> starts = {0};
  std::vector<int> rows;
  std::vector<double> values;
  std::vector<double> costs;
  std::vector<double> lower;
  std::vector<double> upper;
};

struct PackedBounds {
  explicit PackedBounds(std::span<const Program::Row> rows);

  std::vector<double> lower;
  std::vector<double> upper;
};

inline double finite_bound(double bound) {
  return std::clamp(bound, std::numeric_limits<double>::lowest(),
                    std::numeric_limits<double>::max());
}

}  // namespace waystop
