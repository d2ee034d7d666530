#include "export/milp.h"

#include <fmt/ostream.h>

#include <algorithm>
#include <cmath>

namespace waystop {
namespace {

void write_mps_columns(const Milp& milp, std::ostream& stream) {
  auto term = milp.terms.begin();
  for (int at = 0; at < length(milp.variables); ++at) {
    const Milp::Variable& variable = milp.variables[at];
    if (variable.integer) stream << " MARKER 'MARKER' 'INTORG'\n";
    fmt::print(stream, " {} cost {}\n", variable.name, variable.cost);
    for (; term != milp.terms.end() && term->variable == at; ++term) {
      fmt::print(stream, " {} {} {}\n", variable.name, milp.constraints[term->constraint].name,
                 term->factor);
    }
    if (variable.integer) stream << " MARKER 'MARKER' 'INTEND'\n";
  }
}

// One to a line: some readers limit a line's length.
void write_lp_term(std::ostream& stream, double factor, const std::string& name) {
  fmt::print(stream, "\n  {} {} {}", factor < 0 ? '-' : '+', std::abs(factor), name);
}

}  // namespace

int Milp::add(Variable variable) {
  variables.push_back(std::move(variable));
  return length(variables) - 1;
}

int Milp::add(Constraint constraint) {
  constraints.push_back(std::move(constraint));
  return length(constraints) - 1;
}

void write_mps(Milp milp, std::ostream& stream) {
  std::ranges::stable_sort(milp.terms, {}, &Milp::Term::variable);
  stream << "NAME waystop FREE\nROWS\n N cost\n";
  for (const Milp::Constraint& row : milp.constraints) {
    fmt::print(stream, " {} {}\n", row.equation ? 'E' : 'L', row.name);
  }
  stream << "COLUMNS\n";
  write_mps_columns(milp, stream);
  stream << "RHS\n";
  for (const Milp::Constraint& row : milp.constraints) {
    if (row.limit != 0) fmt::print(stream, " rhs {} {}\n", row.name, row.limit);
  }
  stream << "BOUNDS\n";
  for (const Milp::Variable& variable : milp.variables) {
    if (variable.lower != 0) fmt::print(stream, " LO bound {} {}\n", variable.name, variable.lower);
    if (variable.upper < kInfinity) {
      fmt::print(stream, " UP bound {} {}\n", variable.name, variable.upper);
    }
  }
  stream << "ENDATA\n";
}

void write_lp(Milp milp, std::ostream& stream) {
  std::ranges::stable_sort(milp.terms, {}, &Milp::Term::constraint);
  stream << "Minimize\n cost:";
  for (const Milp::Variable& variable : milp.variables) {
    write_lp_term(stream, variable.cost, variable.name);
  }
  stream << "\nSubject To\n";
  for (auto term = milp.terms.begin(); term != milp.terms.end();) {
    const int at = term->constraint;
    fmt::print(stream, " {}:", milp.constraints[at].name);
    for (; term != milp.terms.end() && term->constraint == at; ++term) {
      write_lp_term(stream, term->factor, milp.variables[term->variable].name);
    }
    fmt::print(stream, " {} {}\n",
               milp.constraints[at].equation ? "=" : "<=", milp.constraints[at].limit);
  }
  stream << "Bounds\n";
  for (const Milp::Variable& variable : milp.variables) {
    if (variable.upper == kInfinity) continue;
    fmt::print(stream, " {} <= {} <= {}\n", variable.lower, variable.name, variable.upper);
  }
  stream << "Generals\n";
  for (const Milp::Variable& variable : milp.variables) {
    if (variable.integer) fmt::print(stream, " {}\n", variable.name);
  }
  stream << "End\n";
}

}  // namespace waystop
