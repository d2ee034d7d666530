// A rule is whatever a problem may say beyond the paper's model. Each is one file here, and one
// line of rule_list.cpp.
#pragma once

#include <string>

#include "instance/builder.h"
#include "model/checks.h"
#include "support/numbers.h"

namespace waystop {

/// A plan under inspection. Each of its units has a stop for each period, at a site that exists.
struct Inspection {
  const Problem& problem;
  const Instance& instance;
  const Plan& plan;
  const Counts& counts;
  std::vector<Fault>& breaks;

  /// Notes a breach of the rule that the setting `key` makes.
  template <typename... Args>
  void report(const char* code, const char* key, fmt::format_string<Args...> words,
              Args&&... args) const {
    breaks.push_back(worded({.code = code, .key = key}, words, std::forward<Args>(args)...));
  }

  [[nodiscard]] std::string site(int j) const { return quote(problem.sites[j].id); }
  [[nodiscard]] std::string period(int t) const { return quote(problem.periods[t]); }
  /// `"Alder" in period "Mon"`.
  [[nodiscard]] std::string stop(const Unit& unit, int t) const;
  /// `site "Alder" has 2 units in period "Mon"`.
  [[nodiscard]] std::string occupancy(int t, int j) const;
  /// Why a move is not instant.
  [[nodiscard]] std::string move_needs(int from, int to) const;
};

class Rule {
 public:
  virtual ~Rule() = default;

  /// For "... does not model {}".
  [[nodiscard]] virtual std::string_view name() const = 0;
  /// Throws InputError, naming the key. The rest of the problem is valid.
  virtual void validate(const Problem& problem) const = 0;
  /// Calls on the builder only if the problem uses the rule.
  virtual void compile(const Problem& problem, InstanceBuilder& builder) const = 0;

  /// Reports each place where the plan breaks the rule, and how to mend it. It reads the
  /// problem's own words, and so also tests what `compile` made of them.
  virtual void check(const Inspection& /*inspection*/) const {}

  /// A rule that can leave no plan possible has numbered clauses, such as each promised stop, which
  /// a clash names one by one. Lifting a clause does not renumber the others.
  [[nodiscard]] virtual int clause_count(const Problem& /*problem*/) const { return 0; }
  virtual void lift(Problem& /*problem*/, int /*clause*/) const {}
  [[nodiscard]] virtual std::string describe(const Problem& /*problem*/, int /*clause*/) const {
    return std::string(name());
  }
};

}  // namespace waystop
