// The search for plans. Units are added while they pay. Then two annealers make ever longer runs:
// one always on the best fleet, the other also on nearby fleets while those have any hope.
//
// They work under fixed weights on the outcomes. Where the worst case depends on the plan, the
// weights move towards each new plan's, as in fictitious play.
#pragma once

#include <map>
#include <memory>

#include "plans/annealing/annealer.h"
#include "plans/annealing/tuning.h"
#include "search/incumbent.h"

namespace waystop::rounds {

class PlanSearch {
 public:
  static constexpr int kAnnealers = 2;

  /// Each plan that obeys the rules and may be the best is offered to `incumbent`.
  PlanSearch(const TravelTables& tables, const DemandModel& model, Incumbent& incumbent,
             std::uint64_t seed, const Stop& stop);

  /// `start` must have an allowed fleet, and may break any other rule.
  void build(const Plan& start);
  /// Takes in a plan from elsewhere, from which later runs may begin.
  void adopt(const Plan& plan);
  /// One slice of work. Different annealers may advance at once.
  void advance(int annealer);
  /// Takes in the results of a slice, and begins new runs.
  void review();
  /// Offers what the unfinished runs have found, if that can be priced by `stop`.
  void offer_latest(const Stop& stop);

  [[nodiscard]] double work() const { return work_; }
  [[nodiscard]] const Weights& weights() const { return weights_; }

 private:
  struct Fleet {
    Plan plan;
    Score score;
    int runs = 0;
  };

  [[nodiscard]] auto busy() const { return std::span(annealers_).first(busy_); }
  void set_weights(Weights weights);
  void record(const Annealer& annealer);
  void offer(const Plan& plan, Score score, const Stop& stop);
  [[nodiscard]] const Fleet& best() const;
  [[nodiscard]] std::optional<Plan> hopeful_rival() const;
  /// They do where the districts are drawn afresh after each.
  [[nodiscard]] bool runs_end_together() const { return model_.adaptive() || is_cut_; }
  [[nodiscard]] double run_work(int growths) const;
  void begin_run(int annealer);

  const TravelTables& tables_;
  const Instance& instance_;
  const DemandModel& model_;
  Incumbent& incumbent_;
  std::uint64_t seed_;
  const Stop& stop_;
  double work_share_;
  Weights weights_;
  Weights next_weights_;
  int weighings_ = 0;
  int fresh_runs_ = 0;
  double largest_district_ = tuning::kFirstDistrict;
  bool is_cut_ = false;  ///< Whether the districts leave out some links.
  std::optional<Districts> districts_;
  std::array<std::unique_ptr<Annealer>, kAnnealers> annealers_;
  int busy_ = kAnnealers;
  std::map<std::vector<int>, Fleet> fleets_;  ///< By the units of each type.
  Score offered_;
  double next_offer_ = 0;  ///< The work before which another would cost too much to price.
  double work_ = 0;
};

}  // namespace waystop::rounds
