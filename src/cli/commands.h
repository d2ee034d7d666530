#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/cluster.h"
#include "waystop/generate.h"

namespace waystop::cli {

enum ExitCode { kResult = 0, kFailure = 1, kBadInput = 2, kNoPlanFits = 3, kInterrupted = 130 };

/// Reaches the scheduler at an address. The cluster stops waiting once the flag is set.
using Connect = std::function<Cluster(const std::string&, const std::atomic<bool>*)>;

/// The command line, as given. The Python package fills in the same.
struct Arguments {
  std::string as_typed;
  std::string problem;
  std::string plan;
  std::optional<std::string> model;
  std::optional<std::string> radius;
  std::optional<double> cvar_weight;
  std::optional<double> cvar_level;
  std::optional<int> recent;
  std::optional<double> scale;
  std::optional<double> widen;
  std::optional<double> gap;
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  int threads = 0;
  bool json = false;
  bool quiet = false;
  std::optional<std::string> out;
  std::optional<std::string> debug_plan;
  std::optional<std::string> format;
  std::optional<std::string> places;
  std::optional<std::string> demand;
  std::string server = "osrm";
  int most_places = 100;
  std::optional<std::string> current;
  std::optional<std::string> start_date;
  std::optional<std::string> history;
  std::optional<std::string> simulate;
  int draws = 10'000;
  double stretch = 0;
  std::optional<double> correlation;
  std::vector<std::string> vary;
  bool one_more = false;
  std::optional<std::string> serve;
  std::string method = "exact";
  PaperOptions paper;
  Recipe recipe;
  std::string kind = "random";
  std::optional<int> instance;
  std::optional<int> place_count;
  std::optional<int> period_count;
  std::optional<std::pair<double, double>> range;
  std::vector<std::string> experiments;
  std::string size = "quick";
  std::optional<int> replications;
  std::optional<double> solve_limit;
  std::optional<std::string> scheduler;

  // From whoever runs the command.
  Connect connect;
  const std::atomic<bool>* interrupt = nullptr;  ///< In place of catching Ctrl-C.
};

/// The whole program, given the words after its name. Returns the exit code.
int run_command(const std::vector<std::string>& words, Connect connect = {});

ExitCode run_check(const Arguments& arguments);
ExitCode run_init(const Arguments& arguments);
ExitCode run_roads(const Arguments& arguments);
ExitCode run_export(const Arguments& arguments);
ExitCode run_generate(const Arguments& arguments);
ExitCode run_study(const Arguments& arguments);

}  // namespace waystop::cli
