#include "analysis/choice.h"

#include "analysis/backtest.h"
#include "model/model_choice.h"
#include "model/trend.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// A model must save this share of the cost, and a standard error, to displace the favourite: the
/// best of five noisy figures is otherwise often just the luckiest.
constexpr double kLeastSaving = 0.002;
/// Once a radius costs this much more than the best so far, larger ones are not tried.
constexpr double kHopeless = 0.01;
/// The most that one approach may take of the time that is left, so that a slow one cannot leave
/// the others untried.
constexpr double kShareForOneApproach = 1.0 / 3;

class Chooser {
 public:
  Chooser(const Problem& problem, const Model& model, const RunOptions& run)
      : model_(model),
        job_(run),
        backtest_(problem, {.model = model}, job_),
        drifting_(!model.name && backtest_.folds().in_time_order && drifts(problem.demand)) {}

  /// `fallback` stands if there is no time to try even two.
  Choice choose(Choice fallback) {
    std::vector<Approach> approaches = {Approach::saa()};
    if (!model_.name) approaches.push_back(Approach::mad());
    for (const double share : kRadiusShares) approaches.push_back(Approach::wasserstein(share));
    job_.expect(length(approaches) * length(backtest_.folds().all));
    for (const Approach& approach : approaches) {
      std::optional<Contender> contender =
          backtest_.run(approach, kShareForOneApproach * job_.stop().seconds_left());
      cut_short_ = !contender;
      if (!contender) break;
      tried_.push_back({std::move(*contender), backtest_.latest_plan(), backtest_.hurried()});
      if (approach.radius_share > 0 && cost(tried_.back()) > (1 + kHopeless) * cost(cheapest(0)))
        break;
    }
    const bool hurried = cut_short_ || backtest_.hurried();
    if (!tried_.empty()) fallback.start = tried_[0].plan;
    fallback.hurried = hurried;
    if (tried_.size() < 2) return fallback;
    // A backtest looks only a little ahead, so it flatters saa where demand is on the move.
    if (drifting_) std::swap(tried_[0], tried_[1]);
    const Tried& favourite = tried_[0];
    const Tried& rival = cheapest(1);
    const Tried& chosen = displaces(rival, favourite) ? rival : favourite;
    Choice choice{chosen.contender.model.value(),
                  reason(chosen, &chosen == &rival ? favourite : rival), chosen.plan, hurried};
    if (model_.name) choice.model.name = model_.name;
    return choice;
  }

 private:
  struct Tried {
    Contender contender;
    Plan plan;
    bool hurried = false;
  };

  /// As the user weighs the mean against the worst outcomes.
  [[nodiscard]] double cost(const Tried& tried) const {
    const Outcomes& realised = tried.contender.realised;
    return (1 - model_.cvar_weight) * realised.mean() +
           model_.cvar_weight * realised.worst(1 - model_.cvar_level);
  }

  [[nodiscard]] const Tried& cheapest(int first) const {
    return *std::ranges::min_element(std::span(tried_).subspan(first), {},
                                     [&](const Tried& tried) { return cost(tried); });
  }

  [[nodiscard]] bool displaces(const Tried& rival, const Tried& favourite) const {
    const Outcomes saved = difference(favourite.contender.realised, rival.contender.realised);
    // Drift makes horizons resemble their neighbours, so chance leads are larger than they look.
    const double error = drifting_ ? saved.margin() : saved.standard_error();
    // A rival starts from earlier plans, and must not win just by finishing their search.
    const double least = std::max(kLeastSaving, favourite.hurried ? favourite.contender.gap : 0);
    return cost(favourite) - cost(rival) > std::max(least * cost(favourite), error);
  }

  [[nodiscard]] std::string name(const Tried& tried) const {
    const double radius = tried.contender.model.value().radius;
    if (model_.name) return fmt::format("a radius of {:g}", radius);
    return radius > 0 ? fmt::format("wasserstein with a radius of {:g}", radius)
                      : tried.contender.name;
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
        drifting_ ? "demand is drifting, and " : "",
        counted(length(saved.costs), backtest_.folds().in_time_order ? "later horizon" : "horizon"),
        finding, caveat());
  }

  [[nodiscard]] std::string_view caveat() const {
    if (cut_short_) return " (there was no time to try every radius)";
    return backtest_.hurried() ? " (time was short, so some of those plans were rough)" : "";
  }

  Model model_;
  Job job_;
  Backtest backtest_;
  bool drifting_;
  std::vector<Tried> tried_;
  bool cut_short_ = false;
};

}  // namespace

bool needs_backtest(const Problem& problem, const Model& model) {
  return (!model.name || model.choose_radius) && problem.sample_count() >= kLeastSamplesToTest;
}

Choice default_choice(const Problem& problem, const Model& model, std::string_view why) {
  return {resolve(problem, model),
          fmt::format("Chose {} by default: {}.", model.name ? "a radius of 0" : "saa", why)};
}

Choice choose_model(const Problem& problem, const Model& model, const RunOptions& run) {
  if (needs_backtest(problem, model)) {
    const Choice fallback = default_choice(problem, model, "there was no time to test the others");
    return Chooser(problem, model, run).choose(fallback);
  }
  const Model plain = resolve(problem, model);
  if (model.name && !model.choose_radius) return {plain};
  const int samples = problem.sample_count();
  if (samples == 0) return {plain, "Chose mad, the only model that needs no samples."};
  return default_choice(problem, model,
                        fmt::format("a test needs {} horizons of history, and there {} {}",
                                    kLeastSamplesToTest, samples == 1 ? "is" : "are", samples));
}

}  // namespace waystop
