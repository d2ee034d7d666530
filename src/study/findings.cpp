#include "study/findings.h"

#include <cmath>

#include "report/text_table.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::array kMeasures = {"units",        "objective",     "lower_bound",    "gap",
                                  "seconds",      "iterations",    "upper_estimate", "realised",
                                  "second_stage", "disappointment"};

/// The columns are all the keys that any row has.
Sheet sheet_of(std::string name, const OrderedJson& rows) {
  Sheet sheet{std::move(name)};
  for (const OrderedJson& row : rows) {
    for (const auto& [key, value] : row.items()) {
      if (std::ranges::count(sheet.header, key) == 0) sheet.header.push_back(key);
    }
  }
  for (const OrderedJson& row : rows) {
    std::vector<Sheet::Cell>& cells = sheet.rows.emplace_back();
    for (const std::string& key : sheet.header) {
      const bool text = row.contains(key) && row[key].is_string();
      cells.push_back(text ? Sheet::Cell(row[key].get<std::string>())
                           : row.value<double>(key, NAN));
    }
  }
  return sheet;
}

std::string for_the_eye(const Sheet::Cell& cell) {
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  const double number = std::get<double>(cell);
  if (std::isnan(number)) return "";
  return std::abs(number) >= 100 ? grouped(number) : fmt::format("{:.3g}", number);
}

}  // namespace

Findings::Findings(const Experiment& experiment, const TrialStore& store)
    : experiment_(experiment) {
  for (const auto& [labels, trial, replication] : experiment.trials) {
    std::optional<OrderedJson> result = store.find(trial);
    if (!result) continue;
    ++finished_;
    (*result)["replication"] = replication;
    const OrderedJson tests = std::exchange(result->at("tests"), nullptr);
    if (tests.empty()) add(labels, *result);
    for (int at = 0; at < length(tests); ++at) {
      OrderedJson tested = labels;
      tested["demand"] = name_of(trial.tests.at(at));
      result->update(tests[at]);
      add(tested, *result);
    }
  }
}

void Findings::add(const OrderedJson& labels, OrderedJson result) {
  const auto found = std::ranges::find(groups_, labels, &Group::labels);
  Group& group = found == groups_.end() ? groups_.emplace_back(Group{.labels = labels}) : *found;
  group.results.push_back(std::move(result));
}

OrderedJson Findings::Group::mean() const {
  OrderedJson row = labels;
  if (results.front().contains("engine")) row["engine"] = results.front()["engine"];
  row["runs"] = results.size();
  row["solved"] = std::ranges::count_if(
      results, [](const OrderedJson& result) { return result.at("status") != "time_limit"; });
  for (const char* const measure : kMeasures) {
    std::vector<double> values;
    for (const OrderedJson& result : results) {
      if (result.contains(measure)) values.push_back(result[measure].get<double>());
    }
    if (values.size() == results.size()) row[measure] = sum(values) / length(values);
  }
  return row;
}

OrderedJson Findings::mean_rows() const {
  OrderedJson rows = OrderedJson::array();
  for (const Group& group : groups_) rows.push_back(group.mean());
  return rows;
}

Sheet Findings::trials() const {
  OrderedJson rows = OrderedJson::array();
  for (const auto& [labels, results] : groups_) {
    for (const OrderedJson& result : results) {
      OrderedJson& row = rows.emplace_back(labels);
      for (const char* const key : {"replication", "status"}) row[key] = result.at(key);
      if (result.contains("engine")) row["engine"] = result["engine"];
      for (const char* const measure : kMeasures) {
        if (result.contains(measure)) row[measure] = result[measure];
      }
    }
  }
  return sheet_of(experiment_.name + "_trials", rows);
}

Sheet Findings::means() const { return sheet_of(experiment_.name, mean_rows()); }

OrderedJson Findings::json() const {
  return {{"name", experiment_.name},
          {"replications", experiment_.replications},
          {"trials", experiment_.trials.size()},
          {"finished", finished_},
          {"solve_limit", experiment_.trials.at(0).trial.seconds},
          {"means", mean_rows()}};
}

OrderedJson Findings::page_data() const {
  OrderedJson data = json();
  data["columns"] = means().header;
  for (int at = 0; at < length(groups_); ++at) {
    OrderedJson& row = data["means"][at];
    // Each replication is another problem, so histograms and maps show only the first.
    const OrderedJson& first = groups_[at].results.front();
    if (first.contains("map")) row["map"] = first["map"];
    if (!first.contains("quantiles") || row.contains("radius")) continue;
    row["spread"] = {{"costs", first["quantiles"]},
                     {"promised", first.at("objective")},
                     {"first_stage", first.at("first_stage")}};
  }
  return data;
}

std::string Findings::text() const {
  const Sheet sheet = means();
  std::vector<std::vector<std::string>> lines = {sheet.header};
  for (const std::vector<Sheet::Cell>& row : sheet.rows) {
    std::ranges::transform(row, std::back_inserter(lines.emplace_back()), for_the_eye);
  }
  return fmt::format("{}: {} of {}\n{}\n", experiment_.name, finished_,
                     counted(length(experiment_.trials), "trial"),
                     groups_.empty() ? "" : text_table(lines, length(groups_[0].labels)));
}

}  // namespace waystop
