// An experiment's finished trials, as tables and as data for the report.
#pragma once

#include "output/sheet.h"
#include "study/experiments.h"
#include "study/trial_store.h"

namespace waystop {

class Findings {
 public:
  Findings(const Experiment& experiment, const TrialStore& store);

  /// A row for each trial, and for each test of its plan.
  [[nodiscard]] Sheet trials() const;
  /// Their means over the replications.
  [[nodiscard]] Sheet means() const;
  /// The means, for study.json.
  [[nodiscard]] OrderedJson json() const;
  /// Those, with what histograms and maps need.
  [[nodiscard]] OrderedJson page_data() const;
  [[nodiscard]] std::string text() const;

 private:
  /// The rows with the same labels.
  struct Group {
    OrderedJson labels;
    std::vector<OrderedJson> results;

    [[nodiscard]] OrderedJson mean() const;
  };

  void add(const OrderedJson& labels, OrderedJson result);
  [[nodiscard]] OrderedJson mean_rows() const;

  const Experiment& experiment_;
  int finished_ = 0;
  std::vector<Group> groups_;
};

}  // namespace waystop
