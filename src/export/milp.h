#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "support/numbers.h"

namespace waystop {

/// A mixed-integer program to minimise, for writing to a file.
struct Milp {
  struct Variable {
    std::string name;
    double cost = 0;
    double lower = 0;
    double upper = kInfinity;
    bool integer = false;
  };
  struct Constraint {
    std::string name;
    bool equation = false;  ///< Otherwise the terms sum to at most `limit`.
    double limit = 0;
  };
  struct Term {
    int constraint;
    int variable;
    double factor;
  };

  int add(Variable variable);
  int add(Constraint constraint);

  std::vector<Variable> variables;
  std::vector<Constraint> constraints;
  std::vector<Term> terms;
};

/// Free-format MPS, and CPLEX's LP format. Numbers keep every digit.
void write_mps(Milp milp, std::ostream& stream);
void write_lp(Milp milp, std::ostream& stream);

}  // namespace waystop
