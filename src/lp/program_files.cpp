#include "lp/program_files.h"

#include <fmt/ostream.h>

#include <cmath>

namespace waystop {
namespace {

struct Side {
  char letter;
  std::string_view sign;
  double limit;
};

Side side_of(const Program::Row& row) {
  if (row.lower == row.upper) return {'E', "=", row.upper};
  return row.upper < kInfinity ? Side{'L', "<=", row.upper} : Side{'G', ">=", row.lower};
}

void write_mps_column(const Program& program, const Program::Column& column, std::ostream& stream) {
  if (column.rank > 0) stream << " MARKER 'MARKER' 'INTORG'\n";
  fmt::print(stream, " {} cost {}\n", column.name, column.cost);
  for (const auto& [row, value] : column.entries) {
    fmt::print(stream, " {} {} {}\n", column.name, program.rows()[row].name, value);
  }
  if (column.rank > 0) stream << " MARKER 'MARKER' 'INTEND'\n";
}

// One to a line: some readers limit a line's length.
void write_lp_term(std::ostream& stream, double factor, const std::string& name) {
  fmt::print(stream, "\n  {} {} {}", factor < 0 ? '-' : '+', std::abs(factor), name);
}

void write_lp_rows(const Program& program, std::ostream& stream) {
  std::vector<std::vector<Program::Entry>> by_row(program.rows().size());
  for (int at = 0; at < length(program.columns()); ++at) {
    for (const auto& [row, value] : program.columns()[at].entries)
      by_row[row].push_back({at, value});
  }
  for (int at = 0; at < length(by_row); ++at) {
    if (by_row[at].empty()) continue;
    fmt::print(stream, " {}:", program.rows()[at].name);
    for (const auto& [column, value] : by_row[at]) {
      write_lp_term(stream, value, program.columns()[column].name);
    }
    const Side side = side_of(program.rows()[at]);
    fmt::print(stream, " {} {}\n", side.sign, side.limit);
  }
}

}  // namespace

void write_mps(const Program& program, std::ostream& stream) {
  stream << "NAME waystop FREE\nROWS\n N cost\n";
  for (const Program::Row& row : program.rows()) {
    fmt::print(stream, " {} {}\n", side_of(row).letter, row.name);
  }
  stream << "COLUMNS\n";
  for (const Program::Column& column : program.columns()) write_mps_column(program, column, stream);
  stream << "RHS\n";
  for (const Program::Row& row : program.rows()) {
    const double limit = side_of(row).limit;
    if (limit != 0) fmt::print(stream, " rhs {} {}\n", row.name, limit);
  }
  stream << "BOUNDS\n";
  for (const Program::Column& column : program.columns()) {
    if (column.lower != 0) fmt::print(stream, " LO bound {} {}\n", column.name, column.lower);
    if (column.upper < kInfinity)
      fmt::print(stream, " UP bound {} {}\n", column.name, column.upper);
  }
  stream << "ENDATA\n";
}

void write_lp(const Program& program, std::ostream& stream) {
  stream << "Minimize\n cost:";
  for (const Program::Column& column : program.columns())
    write_lp_term(stream, column.cost, column.name);
  stream << "\nSubject To\n";
  write_lp_rows(program, stream);
  stream << "Bounds\n";
  for (const Program::Column& column : program.columns()) {
    if (column.upper == kInfinity) continue;
    fmt::print(stream, " {} <= {} <= {}\n", column.lower, column.name, column.upper);
  }
  stream << "Generals\n";
  for (const Program::Column& column : program.columns()) {
    if (column.rank > 0) fmt::print(stream, " {}\n", column.name);
  }
  stream << "End\n";
}

}  // namespace waystop
