// Mutates timetables. Reading one must give a plan that can be driven, or a refusal.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

#include "analysis/appraiser.h"
#include "fuzzing.h"

namespace waystop::testing {
namespace {

Input small_round(const std::filesystem::path& folder) {
  std::ofstream(folder / "places.csv") << "id,lat,lon\na,52,-1\nb,52,-0.8\n";
  std::ofstream(folder / "log.csv") << "place,date\na,2024-01-02\n";
  std::ofstream(folder / "problem.toml") << R"(places = "places.csv"
demand = "log.csv"
travel = { speed_kmh = 40 }
fleet = { capacity = 5, unit_cost = 10 }
costs = { access = 1, unmet = 9 }
rules = { depot = { site = "a", every = "1d" } }
[calendar]
horizon = "4w"
window = "1w"
period = "30m"
days = "Mon-Fri"
hours = "9-12, 1-4"
start = 2024-01-01
end = 2024-01-28
)";
  return read_input(folder);
}

TEST(Fuzz, Timetables) {
  const auto folder =
      std::filesystem::temp_directory_path() / fmt::format("waystop-stops-{}", getpid());
  std::filesystem::create_directories(folder);
  const Input input = small_round(folder);
  const auto is_read = [&](const std::string& text) {
    std::ofstream(folder / "now.csv", std::ios::binary) << text;
    try {
      std::vector<std::string> warnings;
      EXPECT_TRUE(can_be_driven(input.problem, read_plan(folder / "now.csv", input, warnings)))
          << text;
      return true;
    } catch (const InputError&) {
      return false;
    }
  };
  Dice dice(5);
  for (const std::string seed :
       {"van,stop,day,from,to,weeks\nV,a,Tue,10:05,10:50,1 & 3\nV,b,Mon-Wed,1:30,2:10,every 2 "
        "weeks B\n",
        "stop,day,arrival,departure,frequency,start,lat,lon\na,Friday,9:00,9:20,FREQ=WEEKLY;"
        "INTERVAL=2,2023-12-01,52,-1\n"
        "b,,14:00,15:00,FREQ=MONTHLY;BYDAY=-1FR,2024-01-26,52,-0.8\n",
        "stop,time\nWeek 2 of 4,\nThursdays,\na,9-10am\nb,11:10-11:25\n",
        "date,place,from,minutes\n3 Jan 2024,a,0930,45 min\n17 Jan 2024,b,2pm,0:20\n"}) {
    EXPECT_TRUE(is_read(seed)) << seed;
    for (int round = 0; round < fuzz_rounds(150); ++round) is_read(mutate(dice, seed));
  }
  std::filesystem::remove_all(folder);
}

}  // namespace
}  // namespace waystop::testing
