#include "rules/clash.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "rules/compile.h"
#include "rules/rule_list.h"

namespace waystop {
namespace {

/// Of one rule. Any more are only counted.
constexpr int kMostLines = 3;

class DeletionFilter {
 public:
  DeletionFilter(Problem problem, const Stop& stop,
                 const std::function<bool(const Instance&)>& has_plan)
      : problem_(std::move(problem)), stop_(stop), has_plan_(has_plan) {
    problem_.demand = {};
    for (const Rule* rule : all_rules()) {
      needed_.clear();
      is_cut_short_ = false;
      filter(*rule, 0, rule->clause_count(problem_));
      describe(*rule);
    }
  }

  [[nodiscard]] const std::vector<std::string>& lines() const { return lines_; }

 private:
  void filter(const Rule& rule, int first, int last) {
    if (first == last || is_cut_short_ || clashes_without(rule, first, last)) return;
    if (last - first == 1) return needed_.push_back(first);
    // A clash of hundreds of stops is plain without a trial of each.
    is_cut_short_ = stop_.due() || length(needed_) > kMostLines;
    filter(rule, first, (first + last) / 2);
    filter(rule, (first + last) / 2, last);
  }

  void describe(const Rule& rule) {
    for (int at = 0; at < std::min(kMostLines, length(needed_)); ++at)
      lines_.push_back(rule.describe(problem_, needed_[at]));
    if (needed_.empty() && is_cut_short_) lines_.emplace_back(rule.name());
    if (!needed_.empty() && (is_cut_short_ || length(needed_) > kMostLines))
      lines_.back() += ", and others like it";
  }

  /// If so, those clauses stay lifted.
  bool clashes_without(const Rule& rule, int first, int last) {
    Problem eased = problem_;
    for (int clause = first; clause < last; ++clause) rule.lift(eased, clause);
    if (eased != problem_ && (stop_.due() || has_plan_(compile_rules(eased)))) return false;
    problem_ = std::move(eased);
    return true;
  }

  Problem problem_;
  const Stop& stop_;
  const std::function<bool(const Instance&)>& has_plan_;
  std::vector<int> needed_;  ///< The clauses of the rule in hand.
  bool is_cut_short_ = false;
  std::vector<std::string> lines_;
};

}  // namespace

void explain_clash(const Problem& problem, const Stop& stop,
                   const std::function<bool(const Instance&)>& has_plan) {
  throw InfeasibleError(
      fmt::format("no plan fits: given the travel times, these rules cannot all hold, so ease one "
                  "of them:\n  - {}",
                  fmt::join(DeletionFilter(problem, stop, has_plan).lines(), "\n  - ")));
}

}  // namespace waystop
