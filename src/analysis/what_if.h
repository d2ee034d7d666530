#pragma once

#include "analysis/choice.h"
#include "analysis/job.h"
#include "waystop/sweep.h"

namespace waystop {

/// Whether there is a limit or a price on changes from the plan in use.
bool needs_current(const Problem& problem, std::span<const Axis> axes);

/// Plans one problem under changed settings, with the model chosen once.
class WhatIf {
 public:
  /// Checks every value of every axis first. `problem` must be valid, and outlive this.
  WhatIf(const Problem& problem, std::vector<Axis> axes, const SweepOptions& options);

  Job& job() { return job_; }
  [[nodiscard]] const Model& model() const { return choice_.model; }

  /// At `values`, or with none at the problem's own, in `share` of the time that is left. None if
  /// the job was stopped before there was an answer worth keeping.
  std::optional<SweepPoint> plan(std::vector<double> values, const SweepPoint* neighbour,
                                 double share, const Allowance& allowance);

  /// The least money that meets `standard`, at the values of `point`. None if that is undecided;
  /// a point with no solution if no plan meets it.
  std::optional<SweepPoint> meet(const Standard& standard, const SweepPoint& point, double share);

  /// `complete` says whether these are all the points that were wanted.
  [[nodiscard]] Sweep result(std::vector<SweepPoint> points, bool complete) const;

 private:
  [[nodiscard]] Problem with_current() const;
  void change(Problem& problem, Model& model, const std::string& setting, double value) const;
  void check_axis(Model model, const Axis& axis) const;
  std::optional<SweepPoint> plan_for(Problem problem, std::vector<double> values,
                                     const SweepPoint* neighbour, double share,
                                     const Allowance& allowance);

  Job job_;
  const Problem& problem_;
  std::vector<Axis> axes_;
  double gap_;
  Calendar calendar_;
  Money money_;
  std::optional<Plan> current_;  ///< Only under a limit on changes.
  Choice choice_;
};

}  // namespace waystop
