#pragma once

#include <optional>
#include <string>

namespace waystop::cli {

enum ExitCode { kResult = 0, kFailure = 1, kBadInput = 2, kNoPlanFits = 3, kInterrupted = 130 };

/// The command line, as given.
struct Arguments {
  std::string problem;
  std::string plan;
  std::optional<std::string> model;
  std::optional<double> radius;
  std::optional<double> cvar_weight;
  std::optional<double> cvar_level;
  double gap = 1e-4;
  double time_limit = 60;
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
};

ExitCode run_plan(const Arguments& arguments);
ExitCode run_evaluate(const Arguments& arguments);
ExitCode run_check(const Arguments& arguments);
ExitCode run_init(const Arguments& arguments);
ExitCode run_roads(const Arguments& arguments);
ExitCode run_export(const Arguments& arguments);

}  // namespace waystop::cli
