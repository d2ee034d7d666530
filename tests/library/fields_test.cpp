#include "model/fields.h"

#include <gtest/gtest.h>

#include <fstream>

#include "analysis/wire.h"

namespace waystop::testing {
namespace {

Problem problem_with_every_field() {
  const Place alder{"01", "Alder", 1.5, 2, 40.5, -75.25};
  const Place birch{"02", "Birch", 3, 4.5, 40.75, -75.5};
  Matrix<double> apart(2, 2);
  apart[0][1] = 0.5;
  apart[1][0] = std::numeric_limits<double>::infinity();
  const auto level = [](double value) { return Matrix<double>(1, 2, value); };
  return {.periods = {"Mon", "Tue"},
          .closed_after = {0.5, 1},
          .customers = {{alder, 2, 5, 1, "East"}, {birch, 0.5, 6, 2, "West"}},
          .sites = {{alder, 7, 2, {false, true}, {{"van"}}, 1, 2, {1}, 1, 2, 3, 4},
                    {birch, 8, 1, {true, true}, {{"bus"}}, 2, 3, {1, 2}, 2, 3, 4, 5}},
          .distance = apart,
          .travel_periods = apart,
          .site_distance = apart,
          .fleet = {0,
                    0,
                    1,
                    3,
                    {{"van", 10, 20, 1, 2, 5, 1, {true, false}, "Ann"},
                     {"bus", 30, 40, 2, 3, 6, 0, {false, true}, "Bo"}}},
          .costs = {0.1, 12, 0.3, 0.7, 9},
          .demand = {{level(3)}, level(1), level(9), level(4), level(0.25), {"2024-01-01"}, 2},
          .rules = {15,
                    Depot{1, 2},
                    {{1, 1, 2}},
                    2,
                    Cover{4, 2},
                    3,
                    {{1, 1, 3}},
                    {2},
                    2,
                    {true, false},
                    {{0, 1}},
                    MoveLimits{1, 2, 0.5, 3},
                    900,
                    Reach{9, {1, 0.5}, apart}},
          .goal = Goal::kService,
          .fairness = 0.5,
          .standard = Standard{.served = 0.5}};
}

/// A fleet has either types or a capacity and cost of its own, and a standard is of one kind.
Problem problem_with_one_type() {
  Problem problem = problem_with_every_field();
  problem.fleet = {10, 20, 1, 3};
  problem.standard = {.reached = 0.5};
  for (Site& site : problem.sites) site.types.reset();
  return problem;
}

Plan plan_with_every_field() { return {{{"van", {kNotServing, 1}, "bus"}}}; }

template <typename T>
void expect_all_set(const T& value) {
  if constexpr (Record<T>) {
    const T defaults{};
    for_each_field<T>([&](const auto& field) {
      EXPECT_FALSE(value.*field.member == defaults.*field.member)
          << "give a value to " << field.key;
      expect_all_set(value.*field.member);
    });
  } else if constexpr (requires { requires Record<typename T::value_type>; }) {
    if constexpr (requires { value.has_value(); }) {
      if (value) expect_all_set(*value);
    } else {
      for (const auto& item : value) expect_all_set(item);
    }
  }
}

std::filesystem::path saved(const std::string& name, const std::string& text) {
  std::filesystem::path path = std::filesystem::path(::testing::TempDir()) / name;
  std::ofstream(path) << text;
  return path;
}

// So a new field cannot pass the tests below by staying at its default.
TEST(Fields, TheFixturesSetEveryOne) {
  Problem both = problem_with_every_field();
  both.fleet.capacity = problem_with_one_type().fleet.capacity;
  both.fleet.unit_cost = problem_with_one_type().fleet.unit_cost;
  both.standard = {0.5, 0.5};
  expect_all_set(both);
  expect_all_set(plan_with_every_field());
}

TEST(Fields, AllSurviveJson) {
  const Problem problem = problem_with_every_field();
  EXPECT_EQ(read_input(saved("every-field.json", to_json(problem))).problem, problem);
  const Problem plain = problem_with_one_type();
  EXPECT_EQ(read_input(saved("one-type.json", to_json(plain))).problem, plain);
  const Plan plan = plan_with_every_field();
  const std::string text = to_json(problem, plan, {.model = {ModelName::kSaa}});
  EXPECT_EQ(read_plan(saved("every-field-plan.json", text), problem), plan);
}

TEST(Fields, AllSurviveTheWire) {
  Problem problem;
  Plan plan;
  unpack(pack(problem_with_every_field(), plan_with_every_field()), problem, plan);
  EXPECT_EQ(problem, problem_with_every_field());
  EXPECT_EQ(plan, plan_with_every_field());
}

}  // namespace
}  // namespace waystop::testing
