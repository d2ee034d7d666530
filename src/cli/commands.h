#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace waystop::cli {

enum ExitCode { kResult = 0, kFailure = 1, kBadInput = 2, kNoPlanFits = 3, kInterrupted = 130 };

/// The command line, as given.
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
};

ExitCode run_plan(const Arguments& arguments);
ExitCode run_evaluate(const Arguments& arguments);
ExitCode run_compare(const Arguments& arguments);
ExitCode run_sweep(const Arguments& arguments);
ExitCode run_check(const Arguments& arguments);
ExitCode run_init(const Arguments& arguments);
ExitCode run_roads(const Arguments& arguments);
ExitCode run_export(const Arguments& arguments);

}  // namespace waystop::cli
