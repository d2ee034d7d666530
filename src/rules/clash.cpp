#include "rules/clash.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rules/compile.h"
#include "rules/rule_list.h"

namespace waystop {
namespace {

class DeletionFilter {
 public:
  DeletionFilter(Problem problem, const std::function<bool(const Instance&)>& has_plan)
      : problem_(std::move(problem)), has_plan_(has_plan) {
    problem_.demand = {};
    for (const Rule* rule : all_rules()) filter(*rule, 0, rule->clause_count(problem_));
  }

  [[nodiscard]] const std::vector<std::string>& needed() const { return needed_; }

 private:
  void filter(const Rule& rule, int first, int last) {
    if (first == last || clashes_without(rule, first, last)) return;
    if (last - first == 1) return needed_.push_back(rule.describe(problem_, first));
    filter(rule, first, (first + last) / 2);
    filter(rule, (first + last) / 2, last);
  }

  /// If so, those clauses stay lifted.
  bool clashes_without(const Rule& rule, int first, int last) {
    Problem eased = problem_;
    for (int clause = first; clause < last; ++clause) rule.lift(eased, clause);
    if (eased != problem_ && has_plan_(compile_rules(eased))) return false;
    problem_ = std::move(eased);
    return true;
  }

  Problem problem_;
  const std::function<bool(const Instance&)>& has_plan_;
  std::vector<std::string> needed_;
};

}  // namespace

void explain_clash(const Problem& problem, const std::function<bool(const Instance&)>& has_plan) {
  throw InfeasibleError(
      fmt::format("no plan fits: given the travel times, these rules cannot all hold, so ease one "
                  "of them:\n  - {}",
                  fmt::join(DeletionFilter(problem, has_plan).needed(), "\n  - ")));
}

}  // namespace waystop
