#include "study/experiments.h"

#include "lp/mip.h"
#include "model/model_choice.h"
#include "paper/instances.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

using enum ModelName;

/// Every combination of some settings. Each call multiplies the trials by one more.
class Design {
 public:
  explicit Design(const StudyOptions& options)
      : quick(options.size == StudyOptions::Size::kQuick), engine(options.engine) {
    trials.push_back(
        {OrderedJson::object(),
         {.gap = quick ? 1e-3 : 1e-4, .seconds = options.solve_limit.value_or(quick ? 10 : 3600)}});
  }

  template <typename Value, typename Change>
  Design& vary(const std::string& label, const std::vector<Value>& values, const Change& change) {
    for (const LabelledTrial& before : std::exchange(trials, {})) {
      for (const Value& value : values) {
        LabelledTrial& after = trials.emplace_back(before);
        after.labels[label] = value;
        change(after.trial, value);
      }
    }
    return *this;
  }

  template <typename Change>
  Design& set(const Change& change) {
    for (LabelledTrial& one : trials) change(one.trial);
    return *this;
  }

  /// A size such as "15x10", or a kind such as "lehigh1".
  Design& instances(const std::vector<std::string>& names) {
    return vary("instance", names, [](Trial& trial, const std::string& name) {
      if (!is_digit(name[0])) {
        trial.recipe.kind = paper::parse_kind(name);
        return;
      }
      trial.recipe.places = std::stoi(name);
      trial.recipe.periods = std::stoi(name.substr(name.find('x') + 1));
    });
  }

  Design& ranges(bool both) {
    using Names = std::vector<std::string>;
    return vary("range", both ? Names{"20-60", "50-100"} : Names{"20-60"},
                [](Trial& trial, const std::string& range) {
                  trial.recipe.low = std::stod(range);
                  trial.recipe.high = std::stod(range.substr(range.find('-') + 1));
                });
  }

  Design& samples(const std::vector<int>& counts) {
    return vary("samples", counts, [](Trial& trial, int count) { trial.recipe.samples = count; });
  }

  Design& capacities(const std::vector<int>& sizes) {
    return vary("capacity", sizes, [](Trial& trial, int size) { trial.recipe.capacity = size; });
  }

  Design& cvar_weights() {
    return vary("cvar_weight", std::vector{0, 1},
                [](Trial& trial, int weight) { trial.model.cvar_weight = weight; });
  }

  /// `wasserstein` has the radius that the paper found best for the number of samples.
  Design& models(const std::vector<std::string>& names = {"saa", "wasserstein", "mad"}) {
    return vary("model", names, [](Trial& trial, const std::string& name) {
      trial.model.name = parse_model_name(name);
      if (trial.model.name == kWasserstein) trial.model.radius = trial.recipe.samples < 50 ? 7 : 5;
    });
  }

  /// The ways of solving a problem with a given set of units.
  Design& methods(const std::vector<std::string>& names) {
    return vary("method", names, [&](Trial& trial, const std::string& name) {
      trial.limit_fleet = true;
      if (name == "exact") return;
      const bool aided = name == "paper, aided";
      const bool mccormick = name == "mccormick";
      trial.paper = {.period_cuts = name != "no period cuts",
                     .lower_bounds = name != "no lower bounds",
                     .order_units = name != "no unit order" && name != "neither order",
                     .order_sites = name != "no site order" && name != "neither order",
                     .mccormick = mccormick,
                     .strong_cuts = aided || mccormick,
                     .relaxed_phase = aided || mccormick,
                     .local_search = aided,
                     .engine = engine_for(engine)};
    });
  }

  /// The samples' own distribution, and with `wrong` those that the plans did not expect.
  Design& tested(bool wrong) {
    std::vector<Simulation> tests = {{}};
    if (wrong) {
      for (const double stretch : {0.0, 0.25, 0.5})
        tests.push_back({.shape = Simulation::Shape::kUniform, .stretch = stretch});
      for (const double correlation : {0.2, 0.6}) tests.push_back({.correlation = correlation});
    }
    return set([&](Trial& trial) { trial.tests = tests; });
  }

  bool quick;
  Engine engine;
  std::vector<LabelledTrial> trials;
};

void solve_time(Design& design) {
  if (design.quick) {
    design.instances({"3x4", "10x10", "15x10"});
  } else {
    design.instances(
        {"10x10", "10x20", "15x10", "15x20", "20x10", "20x20", "25x10", "25x20", "30x10", "30x20"});
    design.ranges(true).capacities({60, 100}).samples({10, 50});
  }
  design.models().cvar_weights().methods({"exact", "paper", "paper, aided"});
}

void aids(Design& design) {
  design.instances({design.quick ? "3x4" : "10x10"}).models();
  design.methods({"all aids", "no period cuts", "no lower bounds", "no unit order", "no site order",
                  "neither order"});
  std::erase_if(design.trials, [](const LabelledTrial& one) {  // saa has no cutting loop to aid.
    const PaperOptions& aids = one.trial.paper.value();
    return one.trial.model.name == kSaa && !(aids.period_cuts && aids.lower_bounds);
  });
}

void fleet_size(Design& design) {
  design.instances({"15x10", "lehigh1", "lehigh2", "swap"}).capacities({60, 100}).models();
  design.set([](Trial& trial) {
    trial.map = trial.recipe.kind != Recipe::Kind::kRandom && trial.recipe.capacity == 100;
  });
}

/// The paper's radii, and two larger ones that are waystop's own.
void radius(Design& design) {
  std::vector<double> radii = {0.01, 0.1, 1, 2, 5, 7, 10};
  if (!design.quick) {
    radii = {10};
    for (int step = 1; step < 10; ++step)
      radii.insert(radii.end(), {step / 100.0, step / 10.0, 1.0 * step});
    std::ranges::sort(radii);
  }
  radii.insert(radii.end(), {30, 100});
  design.instances({design.quick ? "10x10" : "15x10"}).samples({10, 50, 100}).tested(false);
  design.vary("radius", radii, [](Trial& trial, double radius) {
    trial.model = {kWasserstein, radius};
  });
}

void out_of_sample(Design& design) {
  design.instances({"15x10"}).ranges(!design.quick).samples({10, 50}).models().tested(true);
}

void sensitivity(Design& design) {
  design.instances({"10x10"}).ranges(true).models({"wasserstein", "mad"});
  design.vary("unit_cost", std::vector{1500, 6000, 10000},
              [](Trial& trial, int cost) { trial.recipe.unit_cost = cost; });
  // Capacity and the cost of unserved demand each vary with the other held.
  const auto unmet = [](Trial& trial, int cost) { trial.recipe.unmet = cost; };
  Design by_unmet = design;
  by_unmet.capacities({100}).vary("unmet", std::vector{5, 25, 50}, unmet);
  design.capacities({25, 50, 100, 150}).vary("unmet", std::vector{12}, unmet);
  std::ranges::move(by_unmet.trials, std::back_inserter(design.trials));
}

void risk_aversion(Design& design) {
  design.instances({"15x10"}).models().cvar_weights().tested(true);
}

void relaxation(Design& design) {
  design.instances({design.quick ? "3x4" : "10x10"});
  design.vary("radius", std::vector{0, 7}, [](Trial& trial, int radius) {
    trial.model = {kWasserstein, 1.0 * radius};
  });
  design.methods({"exact", "mccormick"}).tested(true);
}

struct Definition {
  std::string name;
  void (*design)(Design&);
  int quick_replications;
  int paper_replications;
};

const std::vector<Definition>& definitions() {
  static const std::vector<Definition> all = {
      {"solve_time", solve_time, 1, 5},       {"aids", aids, 1, 5},
      {"fleet_size", fleet_size, 1, 5},       {"radius", radius, 2, 30},
      {"out_of_sample", out_of_sample, 2, 5}, {"disappointment", out_of_sample, 2, 5},
      {"sensitivity", sensitivity, 1, 5},     {"risk_aversion", risk_aversion, 2, 5},
      {"relaxation", relaxation, 2, 5}};
  return all;
}

/// Replication r is the recipe with the seed r more, so that all its trials share a problem.
Experiment replicated(const Definition& definition, const StudyOptions& options) {
  Design design(options);
  definition.design(design);
  Experiment experiment{
      definition.name, options.replications.value_or(design.quick ? definition.quick_replications
                                                                  : definition.paper_replications)};
  for (int replication = 1; replication <= experiment.replications; ++replication) {
    for (LabelledTrial one : design.trials) {
      one.replication = replication;
      one.trial.recipe.seed = options.run.seed + replication - 1;
      one.trial.map = one.trial.map && replication == 1;
      experiment.trials.push_back(std::move(one));
    }
  }
  return experiment;
}

}  // namespace

std::vector<Experiment> design_experiments(const StudyOptions& options) {
  if (options.replications.value_or(1) < 1 || options.replications > 1000) {
    refuse("replications is {}; use 1 to 1000", *options.replications);
  }
  if (!(options.solve_limit.value_or(0) >= 0)) refuse("the solve limit must be 0 seconds or more");
  std::vector<std::string> names;
  for (const Definition& definition : definitions()) names.push_back(definition.name);
  std::vector<std::string> wanted =
      options.experiments.empty() ? std::vector<std::string>{"all"} : options.experiments;
  for (std::string& name : wanted) {
    std::ranges::replace(name, '-', '_');
    if (name == "all" || std::ranges::count(names, name) > 0) continue;
    refuse("there is no experiment {}; the nearest is {}", quote(name), nearest(name, names));
  }
  std::vector<Experiment> experiments;
  for (const Definition& definition : definitions()) {
    if (std::ranges::count(wanted, definition.name) + std::ranges::count(wanted, "all") > 0) {
      experiments.push_back(replicated(definition, options));
    }
  }
  return experiments;
}

std::string name_of(const Simulation& test) {
  if (test.correlation > 0) return fmt::format("correlated {:g}", test.correlation);
  if (test.shape == Simulation::Shape::kLognormal) return "lognormal";
  return test.stretch > 0 ? fmt::format("uniform, stretched by {:g}", test.stretch) : "uniform";
}

}  // namespace waystop
