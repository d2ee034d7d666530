// The plan that is being worked on. It is a plan file, which `evaluate` reads, with three more
// keys:
//
//   pins            stops to keep when planning again, each a `site` and the index of a `period`
//   bound           the `value` below which no plan costs, for the `project` and `model` named
//   there,
//                   and the `status` and `objective` of the search that proved it
//   model_settings  the project's [model] when the plan's own `model` was chosen
#pragma once

#include "app/plan.h"
#include "web/project_store.h"

namespace waystop::web {

class Draft {
 public:
  /// `document` is null for no plan. It need not fit the project, which may have changed since.
  Draft(OrderedJson document, std::shared_ptr<const Snapshot> snapshot);

  [[nodiscard]] const OrderedJson& document() const { return document_; }
  [[nodiscard]] const app::Project& project() const { return snapshot_->usable(); }
  [[nodiscard]] const Instance& rules() const { return snapshot_->rules.value(); }
  [[nodiscard]] app::Pricer& pricer() const { return *snapshot_->pricer; }

  /// The model that was chosen for it, unless the project has asked for another since. Every plan
  /// is priced under that one, so that their costs compare.
  [[nodiscard]] std::optional<Model> chosen() const;
  /// Why it was chosen. Empty if there was no choice.
  [[nodiscard]] std::string choice() const;
  /// These throw InputError if it does not fit the project's sites or periods.
  [[nodiscard]] app::GivenPlan plan() const;
  [[nodiscard]] std::vector<Promise> pinned_stops() const;
  /// The cost below which no plan can go, if that is still proven for the project under `model`.
  [[nodiscard]] std::optional<double> bound(const Model& model) const;
  /// How the search that proved it ended, unless the plan's cost has been changed by hand since.
  [[nodiscard]] std::optional<Status> ending(const Evaluation& evaluation) const;
  /// What that search found without fairness, if it planned so too.
  [[nodiscard]] std::optional<MostPeople> most_people(const Evaluation& evaluation) const;

  /// The exact `price` of `plan`, or else its `breaks`, of which `broken` words the first.
  [[nodiscard]] OrderedJson verdict_on(const app::GivenPlan& plan) const;
  [[nodiscard]] OrderedJson verdict() const;
  /// A plan in use may have both.
  [[nodiscard]] OrderedJson verdict_in_use(const app::GivenPlan& plan) const;

  /// The draft that a search leaves. One that was `held` to pins or to a limit on changes proves
  /// nothing of other plans, so it keeps the earlier bound.
  [[nodiscard]] OrderedJson after(const app::PlanResult& result, bool held) const;

 private:
  OrderedJson document_;
  std::shared_ptr<const Snapshot> snapshot_;
};

}  // namespace waystop::web
