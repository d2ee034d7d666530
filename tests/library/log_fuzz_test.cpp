// Mutates logs of many layouts. `init` must always leave a problem.toml, and reading that must give
// sound demand or a refusal, and never crash or throw anything else.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <fstream>

#include "fuzzing.h"
#include "input/assemble/init.h"
#include "input/cells/labels.h"
#include "support/numbers.h"
#include "waystop/files.h"

namespace waystop::testing {
namespace {

struct Layout {
  std::string header;
  std::string rows;  ///< Of one day or month; {0} is its number, and {1} grows with it.
  std::string settings;
};

std::vector<Layout> log_layouts() {
  return {
      {"place,date,kind,count\n,(date),,(people)",
       "a,2024-01-{0:02},x,3\na,2024-01-{0:02},y,2\na,2024-01-{0:02},Total,5", "totals = 'drop'"},
      {"No,place,date,Visits to date", "{0},a,{0} Jan 2024,{1}\n{0},b,{0} Jan 2024,{1}",
       "repeats = 'drop'"},
      {"place,month,count", "a,{0}/2024,<5\nb,{0}/2024,-{0}\nb,{0}/2024,{1}",
       "corrections = true\nread_as = {'<5' = 2}"},
      {"Site,Year,Month,Day,Status,Patients", "a,2024,Feb,{0},Done,3\n,,,,Cancelled,1", ""},
      {"place,Week ending,Mon,Tue,Wed", "a,2024-W{0},1,2,{1}", ""},
      {"place,2024-02-01,2024-02-02", "a,1,2\nplace,2024-03-{0:02},2024-04-{0:02}\nb,3,{0}", ""},
      {"place,date,count", "a,2024-01-{0:02},3\nb,ditto,2\nditto,ditto,1", ""},
      {"place,year,Jan,Feb,Mar", "b,{1},31,28,31", "covers = 'month'"},
      {"Stop,Booked,Seen on,Where", "a,2024-01-01,2024-03-{0:02} 9:00,POINT (-75 40)",
       "running_total = true"}};
}

std::string log_in(const Layout& layout) {
  std::string text = layout.header + "\n";
  for (int at = 1; at <= 12; ++at)
    text += fmt::format(fmt::runtime(layout.rows + "\n"), at, 2000 + at);
  return text;
}

/// False for a refusal.
bool init_and_read(const std::filesystem::path& folder, const std::string& log,
                   const std::string& settings) {
  std::filesystem::remove(folder / "problem.toml");
  std::ofstream(folder / "Jan 2024.csv", std::ios::binary) << log;
  try {
    std::ofstream(init_project(folder, {}, FirstQuestion::kPrices).written, std::ios::app)
        << settings << '\n';
    for (const Matrix<double>& sample : read_input(folder).problem.demand.samples)
      EXPECT_GE(std::ranges::min(sample.cells()), 0) << log;
    return true;
  } catch (const InputError&) {
    EXPECT_TRUE(std::filesystem::exists(folder / "problem.toml")) << log;
  } catch (const std::exception& error) {
    ADD_FAILURE() << error.what() << " from:\n" << log;
  }
  return false;
}

TEST(Fuzz, LogLayouts) {
  const auto folder =
      std::filesystem::temp_directory_path() / fmt::format("waystop-logs-{}", getpid());
  std::filesystem::create_directories(folder);
  std::ofstream(folder / "places.csv") << "id,lat,lon\na,40,-75\nb,41,-75\n";
  Dice dice(3);
  for (const Layout& layout : log_layouts()) {
    EXPECT_TRUE(init_and_read(folder, log_in(layout), layout.settings)) << layout.header;
    for (int round = 0; round < fuzz_rounds(25); ++round)
      init_and_read(folder, mutate(dice, log_in(layout)), layout.settings);
  }
  std::filesystem::remove_all(folder);
}

TEST(Fuzz, WeeksMonthsAndLabels) {
  const std::vector<std::string> seeds = {
      "2024-W03", "Jan-24", "Q1 2024", "12/2024", "1 Jan 2024 to 7 Jan 2024", "Sub-total (all)"};
  Dice dice(4);
  int months = 0;
  for (int round = 0; round < fuzz_rounds(10'000); ++round) {
    const std::string text = mutate(dice, seeds[round % seeds.size()]);
    const WrittenTime time = parse_time_or_span(text).value_or(WrittenTime());
    EXPECT_FALSE(means_total(text) && !sums_up(text)) << text;
    if (time.span != "month" && time.span != "quarter") continue;
    ++months;
    EXPECT_TRUE(is_first_of_month(time.day[0].value())) << text;
  }
  EXPECT_GT(months, fuzz_rounds(100));
}

}  // namespace
}  // namespace waystop::testing
