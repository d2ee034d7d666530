#include "analysis/contest.h"

#include "support/text.h"

namespace waystop {
namespace {

/// A rival must save this share of the cost, and a standard error, to displace the favourite: the
/// best of five noisy figures is otherwise often just the luckiest.
constexpr double kLeastSaving = 0.002;
/// Once a radius costs this much more than the best so far, larger ones are not tried.
constexpr double kHopeless = 0.01;
/// The most that one approach may take of the time that is left, so that a slow one cannot leave
/// the others untried.
constexpr double kShareForOneApproach = 1.0 / 3;

class Judge {
 public:
  Judge(const Contest& contest, const Problem& problem, const RunOptions& run)
      : contest_(contest),
        job_(run),
        backtest_(problem, {.model = contest.model}, job_, contest.folds) {}

  Choice decide(Choice fallback) {
    try_all();
    const bool hurried = cut_short_ || backtest_.hurried();
    if (!tried_.empty()) fallback.start = tried_[0].plan;
    fallback.hurried = hurried;
    if (tried_.size() < 2) return fallback;
    if (contest_.favourite == 1) std::swap(tried_[0], tried_[1]);
    const Tried& favourite = tried_[0];
    const Tried& rival = cheapest(1);
    const Tried& chosen = displaces(rival, favourite) ? rival : favourite;
    return {chosen.contender.model.value(), reason(chosen, &chosen == &rival ? favourite : rival),
            chosen.plan, hurried};
  }

 private:
  struct Tried {
    Contender contender;
    Plan plan;
    bool hurried = false;
  };

  void try_all() {
    job_.expect(length(contest_.approaches) * length(backtest_.folds().all));
    for (const Approach& approach : contest_.approaches) {
      std::optional<Contender> contender =
          backtest_.run(approach, kShareForOneApproach * job_.stop().seconds_left());
      cut_short_ = !contender;
      if (!contender) return;
      tried_.push_back({std::move(*contender), backtest_.latest_plan(), backtest_.hurried()});
      if (approach.radius_share > 0 && cost(tried_.back()) > (1 + kHopeless) * cost(cheapest(0)))
        return;
    }
  }

  /// As the user weighs the mean against the worst outcomes.
  [[nodiscard]] double cost(const Tried& tried) const {
    const Outcomes& realised = tried.contender.realised;
    const Model& model = contest_.model;
    return (1 - model.cvar_weight) * realised.mean() +
           model.cvar_weight * realised.worst(1 - model.cvar_level);
  }

  [[nodiscard]] const Tried& cheapest(int first) const {
    return *std::ranges::min_element(std::span(tried_).subspan(first), {},
                                     [&](const Tried& tried) { return cost(tried); });
  }

  [[nodiscard]] bool displaces(const Tried& rival, const Tried& favourite) const {
    const Outcomes saved = difference(favourite.contender.realised, rival.contender.realised);
    // Drift makes horizons resemble their neighbours, so chance leads are larger than they look.
    const double error = contest_.drifting ? saved.margin() : saved.standard_error();
    // A rival starts from earlier plans, and must not win just by finishing their search.
    const double least = std::max(kLeastSaving, favourite.hurried ? favourite.contender.gap : 0);
    return cost(favourite) - cost(rival) > std::max(least * cost(favourite), error);
  }

  [[nodiscard]] std::string name(const Tried& tried) const {
    return contest_.name(tried.contender.model.value());
  }

  [[nodiscard]] std::string reason(const Tried& chosen, const Tried& other) const {
    const Outcomes saved = difference(other.contender.realised, chosen.contender.realised);
    const double share = cost(other) > 0 ? 1 - cost(chosen) / cost(other) : 0;
    const std::string finding =
        share < 0.0005
            ? "nothing else was clearly cheaper"
            : fmt::format("its plans cost {:.1f}% less than those of {}{}", 100 * share,
                          name(other),
                          saved.mean() <= saved.margin() ? ", which is within the noise" : "");
    return fmt::format(
        "Chose {}: {}on {} that the plans had not seen, {}{}.", name(chosen),
        contest_.drifting ? "demand is drifting, and " : "",
        counted(length(saved.costs), backtest_.folds().in_time_order ? "later horizon" : "horizon"),
        finding, caveat());
  }

  [[nodiscard]] std::string_view caveat() const {
    if (cut_short_) return " (there was no time to try them all)";
    return backtest_.hurried() ? " (time was short, so some of those plans were rough)" : "";
  }

  const Contest& contest_;
  Job job_;
  Backtest backtest_;
  std::vector<Tried> tried_;
  bool cut_short_ = false;
};

}  // namespace

Choice Contest::hold(const Problem& problem, const RunOptions& run, Choice fallback) const {
  return Judge(*this, problem, run).decide(std::move(fallback));
}

}  // namespace waystop
