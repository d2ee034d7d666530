// Calls every function of release 6e55309, and names every member of its types. It takes a folder
// to write in, and prints each expectation that fails.
#include <waystop/waystop.h>

#include <cmath>
#include <fstream>
#include <iostream>
#include <source_location>

namespace {

using namespace waystop;
namespace fs = std::filesystem;

int failures = 0;

void expect(bool holds, std::source_location where = std::source_location::current()) {
  if (holds) return;
  ++failures;
  std::cout << "line " << where.line() << " does not hold\n";
}

bool near(double one, double other) { return std::abs(one - other) <= 1e-6 * (1 + other); }

template <typename Error, typename Call>
bool throws(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return *error.what() != 0;
  }
  return false;
}

Matrix<double> square(double a, double b, double c, double d) {
  Matrix<double> matrix(2, 2);
  matrix[0][0] = a;
  matrix[0][1] = b;
  matrix[1][0] = c;
  matrix.cells()[3] = d;
  return matrix;
}

/// One unit at b costs 300 + 0.1 * 50 * (35 + 10) = 525, one at a 637.5, and none 1350.
Problem two_places() {
  const Place a{.id = "a", .name = "Alder", .x = 0, .y = 0, .lat = 40, .lon = -75};
  const Place b{"b", "", 50, 0, 40.4, -75};
  const Matrix<double> first = square(40, 10, 5, 60);
  const Matrix<double> second = square(30, 20, 15, 45);
  return {.periods = {"Mon", "Tue"},
          .closed_after = {},
          .customers = {{a, 1}, {b, 1}},
          .sites = {{a, 0, std::nullopt, {}}, {b, 0, std::nullopt, {}}},
          .distance = square(0, 50, 50, 0),
          .travel_periods = square(0, 1, 1, 0),
          .site_distance = {},
          .fleet = {.capacity = 100, .unit_cost = 300, .min_units = 0, .max_units = 2},
          .costs = {.access = 0.1, .unmet = 12, .moving = 0, .per_km = 0},
          .demand = {.samples = {first, second, first, second},
                     .low = {},
                     .high = {},
                     .mean = {},
                     .mad = {},
                     .dates = {}},
          .rules = {.travel_limit = {}, .depot = {}, .promised = {}}};
}

const Model kSaa{.name = ModelName::kSaa};
const Plan kAtAlder{.units = {Unit{.id = "van", .stops = {0, 0}}}};

void problems(Problem problem) {
  validate(problem);
  expect(problem == two_places() && !problem.distance.empty());
  expect(problem.period_count() == problem.distance.rows() && problem.sample_count() == 4);
  expect(problem.customer_count() == 2 && problem.site_count() == problem.distance.columns());
  expect(problem.sites[0].label() == "Alder" && problem.customers[1].priority == 1);
  expect(problem.sites[1].fee == 0 && !problem.sites[1].max_units && problem.sites[1].open.empty());
  problem.rules.depot = Depot{.site = 0, .every = 2};
  problem.rules.promised = {Promise{.site = 0, .period = 0, .units = 3}};
  expect(throws<InfeasibleError>([&] { solve(problem); }));
  problem.fleet.capacity = -1;
  expect(throws<InputError>([&] { validate(problem); }));
  expect(throws<InputError>([&] { solve(problem); }));
  expect(throws<InputError>([&] { evaluate(problem, {}); }));
  expect(throws<InputError>([&] { score(problem, {}); }));
  expect(throws<InputError>([&] { compare(problem); }));
  expect(throws<InputError>([&] { one_more_unit(problem); }));
}

Solution solving(const Problem& problem) {
  const std::atomic<bool> go_on = false;
  Progress last{.seconds = 0, .units = 0, .objective = 0, .lower_bound = 0, .gap = 1};
  int trials = 0;
  const Solution best =
      solve(problem, {.model = {},
                      .gap = 0,
                      .time_limit = 600,
                      .threads = 1,
                      .interrupt = &go_on,
                      .on_progress = [&](const Progress& progress) { last = progress; },
                      .start = kAtAlder,
                      .seed = 2,
                      .on_trial =
                          [&](const Steps& steps) {
                            trials += steps.done <= steps.total && steps.seconds_left >= 0;
                          },
                      .paper = {},
                      .debug_plan = kAtAlder});
  expect(best.status == Status::kOptimal && near(best.objective(), 525) && best.gap() < 1e-8);
  expect(near(best.lower_bound, 525) && best.seconds >= 0 && !best.choice.empty() && !best.paper);
  expect(near(last.objective, 525) && last.units == 1 && trials > 0);

  const PaperOptions switches{.period_cuts = true,
                              .lower_bounds = true,
                              .order_units = true,
                              .order_sites = false,
                              .mccormick = false};
  const Solution published = solve(problem, {.model = {ModelName::kMad}, .paper = switches});
  const PaperRun run = published.paper.value();
  expect(run.iterations > 0 && run.upper_estimate.value_or(525) > 524);
  expect(published.status != Status::kRelaxed && switches != PaperOptions());
  expect(solve(problem, {.time_limit = 0}).status == Status::kTimeLimit);
  const std::atomic<bool> halt = true;
  expect(solve(problem, {.interrupt = &halt}).status == Status::kInterrupted);
  return best;
}

void pricing(const Problem& problem) {
  const Model model{.name = ModelName::kWasserstein,
                    .radius = 0,
                    .cvar_weight = 0,
                    .cvar_level = 0.9,
                    .choose_radius = false,
                    .recent = 2,
                    .widen = 0,
                    .scale = 1};
  const Evaluation priced = evaluate(problem, kAtAlder, model, 1);
  const auto& [fleet, moving, demand] = priced.cost;
  expect(near(priced.objective(), 637.5) && near(priced.cost.total(), fleet + moving + demand));
  expect(near(priced.service.served, 112.5) && priced.service.unserved == 0);
  expect(priced.service.share() == 1 && priced.model.recent == 2);
  expect(near(evaluate(problem, {{{"idle", {kNotServing, kNotServing}}}}).objective(), 1650));

  const Score scored = score(problem, kAtAlder);
  const Outcomes& outcomes = scored.outcomes;
  expect(scored.status == Status::kOptimal && scored.basis == Score::Basis::kSamples);
  expect(near(outcomes.mean(), 637.5) && outcomes.margin() > outcomes.standard_error());
  expect(near(outcomes.quantile(0.5), 625) && near(outcomes.worst(0.5), 650));
  expect(near(scored.demand[0][0], 35) && scored.unserved[0][0] == 0 &&
         near(scored.load[0][0], 50));
  const Assignment first = scored.assignments.at(0);
  expect(first.period + first.customer + first.site == 0 && near(first.amount, 35));
  expect(near(scored.service().served, 112.5) && scored.basis != Score::Basis::kMean);
  expect(score(problem, kAtAlder, problem.demand.samples).basis == Score::Basis::kGiven);
  const RunOptions run{.time_limit = 600,
                       .threads = 1,
                       .seed = 3,
                       .interrupt = nullptr,
                       .on_step = {},
                       .cluster = {}};
  for (const auto shape : {Simulation::Shape::kLognormal, Simulation::Shape::kUniform}) {
    const Simulation simulation{.shape = shape, .draws = 9, .stretch = 0.1, .correlation = 0.5};
    const Score drawn = score(problem, kAtAlder, simulation, run);
    expect(drawn.basis == Score::Basis::kSimulated && drawn.outcomes.costs.size() == 9);
  }
}

void comparing(const Input& input) {
  const Comparison all =
      compare(input.problem, {.model = kSaa, .current = kAtAlder, .gap = 0, .run = {}});
  expect(all.status == Status::kOptimal && !all.in_time_order && all.folds == 4);
  expect(all.horizons.size() == 4 && all.seconds >= 0);
  const Contender& best = all.contenders.front();
  expect(best.name == "saa" && best.model && best.units == 1 && near(best.promised, 525));
  expect(near(best.realised.mean(), 525) && best.unserved_share == 0 && best.disappointment < 1);
  expect(best.gap < 1e-8 && best.extra.mean() == 0 && best.within_noise());
  expect(result_files(input, all).at("compare.json") == to_json(all));
}

void sweeping(const Input& input) {
  const SweepOptions options{.model = kSaa, .gap = 0, .run = {}};
  const Sweep sizes = sweep(input.problem, {Axis{.setting = "units", .values = {0, 1}}}, options);
  const SweepPoint& none = sizes.points.at(0);
  expect(sizes.status == Status::kOptimal && sizes.axes.size() == 1 && sizes.seconds >= 0);
  expect(none.values[0] == 0 && near(none.solution.value().objective(), 1350));
  expect(sizes.choice.empty() && sizes.answer.empty());
  expect(one_more_unit(input.problem, 1, options).answer_units == 2);
  expect(smallest_fleet(input.problem, 0.95, options).answer_units == 1);
  expect(result_files(input, sizes).at("sweep.json") == to_json(input.problem, sizes));
}

void files(const Problem& problem, const Solution& best, const fs::path& folder) {
  std::ofstream(folder / "two.json") << to_json(problem);
  Input input = read_input(folder / "two.json");
  expect(input.problem == problem && !input.model.name && input.name == "two");
  expect(input.notes.empty() && input.warnings.empty() && input.timetable.spans.empty());
  expect(read_history(folder / "two.json", problem).problem.demand == problem.demand);
  input.timetable = {.spans = {{.period = 0, .start = 480, .end = 600}, {1, 1920, 2040}},
                     .weekday = 0,
                     .timezone = "",
                     .horizon = "week"};
  const ReportOptions options{.current = kAtAlder, .start_date = "2027-01-04", .command = "again"};
  const ResultFiles made = result_files(input, best, options);
  expect(made.at("plan.json") == to_json(problem, best) && made.contains("calendars/unit-1.ics"));
  save(made, folder / "out");
  expect(read_plan(folder / "out/plan.json", problem) == best.plan);
  const Score scored = score(problem, best.plan);
  expect(result_files(input, best.plan, best.evaluation, scored).at("plan.json") ==
         to_json(problem, best.plan, best.evaluation, &scored));
  comparing(input);
  sweeping(input);
}

void the_paper(const fs::path& folder) {
  expect(generate(Recipe::instance(3)).site_count() == 15);
  Recipe recipe{.kind = Recipe::Kind::kRandom,
                .places = 3,
                .periods = 2,
                .samples = 2,
                .low = 20,
                .high = 60,
                .capacity = 100,
                .unit_cost = 900,
                .unmet = 11,
                .speed = 25,
                .free = 25,
                .seed = 4};
  expect(generate(recipe) == generate(recipe) && generate(recipe).costs.unmet == 11);
  for (const auto kind : {Recipe::Kind::kLehigh1, Recipe::Kind::kLehigh2, Recipe::Kind::kSwap}) {
    recipe.kind = kind;
    expect(generate(recipe).site_count() == 20);
  }
  for (const auto size : {StudyOptions::Size::kQuick, StudyOptions::Size::kPaper}) {
    const Study begun = study(folder / "study", {.experiments = {"sensitivity"},
                                                 .size = size,
                                                 .replications = 1,
                                                 .solve_limit = 1,
                                                 .run = {.time_limit = 0}});
    expect(begun.status == Status::kTimeLimit && begun.trials > begun.finished + begun.resumed);
    expect(!begun.summary.empty() && begun.files.contains("report.html"));
  }
}

}  // namespace

int main(int count, char** words) {
  if (count != 2) return 2;
  expect(!version().empty());
  const Problem problem = two_places();
  problems(problem);
  pricing(problem);
  files(problem, solving(problem), words[1]);
  the_paper(words[1]);
  return failures == 0 ? 0 : 1;
}
