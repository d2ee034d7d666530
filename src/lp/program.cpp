#include "lp/program.h"

#include <cmath>
#include <map>

namespace waystop {
namespace {

/// What is left when terms of one variable cancel.
constexpr double kRoundingNoise = 1e-11;

Linear variable(int column) {
  Linear linear;
  linear.terms = {{column, 1}};
  return linear;
}

}  // namespace

int Program::add_column(Column column) {
  columns_.push_back(std::move(column));
  return length(columns_) - 1;
}

int Program::add_row(Row row, std::span<const Entry> entries) {
  for (const auto& [column, value] : entries) add_entry(length(rows_), column, value);
  rows_.push_back(std::move(row));
  return length(rows_) - 1;
}

Linear Program::continuous(double lower, double upper) {
  return variable(add_column({.lower = lower, .upper = upper}));
}

Linear Program::binary(int rank) { return variable(add_column({.upper = 1, .rank = rank})); }

void Program::require(const Relation& relation) {
  const double limit = -relation.difference.constant;
  add_row({relation.equation ? limit : -kInfinity, limit}, merged_terms(relation.difference));
}

std::vector<Program::Entry> merged_terms(const Linear& linear) {
  std::map<int, double> merged;
  for (const auto& [column, factor] : linear.terms) merged[column] += factor;
  std::vector<Program::Entry> entries;
  for (const auto& [column, factor] : merged) {
    if (std::abs(factor) >= kRoundingNoise) entries.push_back({column, factor});
  }
  return entries;
}

PackedColumns::PackedColumns(std::span<const Program::Column> columns) {
  for (const Program::Column& column : columns) {
    for (const auto& [row, value] : column.entries) {
      rows.push_back(row);
      values.push_back(value);
    }
    starts.push_back(length(rows));
    costs.push_back(column.cost);
    lower.push_back(finite_bound(column.lower));
    upper.push_back(finite_bound(column.upper));
  }
}

PackedBounds::PackedBounds(std::span<const Program::Row> rows) {
  for (const Program::Row& row : rows) {
    lower.push_back(finite_bound(row.lower));
    upper.push_back(finite_bound(row.upper));
  }
}

}  // namespace waystop
