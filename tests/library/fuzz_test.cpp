// Mutates sound input at random. Each result must be read or refused, and never crash or throw
// anything else. `make fuzz` runs many more rounds, under the sanitizers.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>
#include <zip.h>

#include <fstream>
#include <map>

#include "fuzzing.h"
#include "input/calendar/opening_hours.h"
#include "input/cells/dates.h"
#include "input/cells/numbers.h"
#include "input/cells/points.h"
#include "random_problem.h"
#include "support/numbers.h"

namespace waystop::testing {
namespace {

namespace fs = std::filesystem;
using Files = std::map<std::string, std::string>;

TEST(Fuzz, Cells) {
  const std::vector<std::string> seeds = {"2024-03-04T14:30:00.5-05:00",
                                          "3/4/24 2:30 p.m. EST",
                                          "Mon, 4th of March 2024",
                                          "45355.6",
                                          "1709562600",
                                          "-$1,234,567.5e2",
                                          "75°30'15.5\"W",
                                          "Mon-Fri 9am-17:00; Sat, Sun 22:00-02:00"};
  const Document settings = Document::parse_toml("horizon = '1w'\nperiod = '12h'");
  const TimeGrid calendar(settings.root());
  Dice dice(1);
  int understood = 0;
  for (int round = 0; round < fuzz_rounds(20'000); ++round) {
    const std::string text = mutate(dice, seeds[round % seeds.size()]);
    if (const std::optional<WrittenTime> time = parse_time(text)) {
      ++understood;
      EXPECT_TRUE(time->clock.value_or(0) >= 0 && time->clock.value_or(0) <= kDay) << text;
    }
    for (const auto number :
         {parse_number(text, '.'), parse_number(text, ','), parse_degrees(text)}) {
      EXPECT_TRUE(std::isfinite(number.value_or(0))) << text;
    }
    try {
      if (round % 40 == 7) periods_within(calendar, text);
    } catch (const InputError&) {
      continue;
    }
  }
  EXPECT_GT(understood, fuzz_rounds(500));
}

TEST(Fuzz, Points) {
  const std::vector<std::string> seeds = {
      "SRID=27700;POINT Z (549269 262280 1)",
      "1 High St\n(40.6, -75.5)",
      "40°36'N 75°30'W",
      R"({"coordinates": [-75.5, 40.6]})",
      "https://maps.example/@40.6,-75.5,17z",
      "52,5; -1,25",
      "TL 492 622",
      "MULTIPOLYGON (((0 0, 4 0, 0 4), (1 1, 2 1, 1 2)), ((5 5, 6 5, 5 6)))"};
  Dice dice(3);
  int understood = 0;
  for (int round = 0; round < fuzz_rounds(5'000); ++round) {
    const std::string text = mutate(dice, seeds[round % seeds.size()]);
    const std::optional<WrittenPoint> point = parse_point(text);
    understood += point ? 1 : 0;
    EXPECT_TRUE(point ? std::isfinite(point->first) && std::isfinite(point->second)
                      : !is_plainly_point(text))
        << text;
  }
  EXPECT_GT(understood, fuzz_rounds(500));
}

/// Any text of these words is refused, or else stays shut on a day that it is told to.
TEST(Fuzz, OpeningHours) {
  const std::vector<std::string> words = {
      "Mon",    "Tue-Sat", "daily", "9-5", "1-3pm", "noon", "22:00-02:00", "closed", "open",
      "except", ",",       ";",     "\n",  "-",     "PH",   "24h",         "(",      "to"};
  const Document settings = Document::parse_toml("horizon = '1w'\nperiod = '1h'");
  const TimeGrid calendar(settings.root());
  constexpr int kSundayAtOne = 6 * 24 + 13;
  Dice dice(4);
  int understood = 0;
  for (int round = 0; round < fuzz_rounds(2'000); ++round) {
    std::string text;
    for (int count = dice.between(1, 6); count > 0; --count) {
      text += words[dice.between(0, length(words) - 1)] + " ";
    }
    if (dice.one_in(4)) text = mutate(dice, text);
    try {
      EXPECT_FALSE(periods_within(calendar, text + "; Sun closed")[kSundayAtOne]) << text;
      ++understood;
    } catch (const InputError&) {
      continue;
    }
  }
  EXPECT_GT(understood, fuzz_rounds(200));
}

std::string settings_for(std::string_view places, std::string_view demand,
                         std::string_view matrix) {
  return fmt::format(R"({}
demand = "{}"
calendar = {{horizon = "1w", period = "4h", hours = "08:00-16:00", skip = [2024-01-01], timezone = "Europe/Paris"}}
travel = {{speed_kmh = 40, matrix = [{}]}}
fleet = {{capacity = 30, unit_cost = 10}}
costs = {{access = 1, unmet = 50, per_km = 1}}
)",
                     places, demand, matrix);
}

constexpr const char* kPlaces = "id,lat,lon,open,fee\na,40,-75,Mon-Fri,1.5\nb,41,-75,,\n";
constexpr const char* kWithPlaces = "places = 'places.csv'";
constexpr const char* kPoints = "date,time,lat,lon\n4/3/24,9:00,40,-75\n17/3/24,0.5,41,-75\n";

std::vector<Files> plain_projects() {
  return {
      {{"problem.toml", settings_for(kWithPlaces, "log.csv", "'m.csv'") +
                            "rules = {depot = {site = 'a', every = '1d'}, promised = [{site = 'a', "
                            "period = 'Mon'}]}"},
       {"places.csv", kPlaces},
       {"log.csv", "place;time;count\na;2024-03-04T09:00Z;1,5\nb;10 Mar 2024 10:00;1.000\n"},
       {"m.csv", "from,to,minutes,km\na,b,130,120\nb,a,,\n"}},
      {{"problem.toml", settings_for("", "log.csv", "")}, {"log.csv", kPoints}},
      {{"problem.toml", settings_for("places = 'p.json'", "log.csv", "'m.json'")},
       {"log.csv", kPoints},
       {"p.json",
        R"({"features":[{"id":"a","geometry":{"type":"Point","coordinates":[-75,40]}},{"properties":{"id":2},
          "geometry":{"type":"Polygon","coordinates":[[[-75,41],[-75.1,41],[-75,41.1]]]}}]})"},
       {"m.json",
        R"({"durations":[[0,7000],[null,0]],"sources":[{"location":[-75,40],"distance":1}]})"}},
      {{"problem.toml", settings_for(kWithPlaces, "log.csv", "'.', 'km.csv'")},
       {"places.csv", kPlaces},
       {"log.csv", "place,45355.4,45361.5\na,1,\nb,2,3\n"},
       {"km.csv", ",a,b\na,0,150\nb,150,0\n"},
       {"pieces.json",
        R"({"places":[{"id":"a","lat":40,"lon":-75},{"id":"b","lat":41,"lon":-75}],"pieces":[{"reply":"r.json","from":[0,1],"to":[1,1]}]})"},
       {"r.json",
        R"({"sources_to_targets":[[{"from_index":0,"to_index":0,"time":9000,"distance":150}]]})"}}};
}

std::vector<Files> sound_projects() {
  std::vector<Files> projects = plain_projects();
  const std::vector<Files> published = {
      {{"problem.toml", settings_for(kWithPlaces, "log.csv", "")},
       {"log.csv", kPoints},
       {"places.csv",
        "day,note,stop,at,opens,closes\nMon,\"x\" y,a,POINT (-75 40),9,17\nTue,z,a,\"(41, "
        "-75)\",1pm,3pm\nWed,z,a,,,\n"}},
      {{"problem.toml", settings_for(kWithPlaces, "log.csv", "")},
       {"log.csv", "place,45355.4,45361.5\na,1,\nb,2,3\n"},
       {"places.csv",
        "id,Easting,Northing,Mo,Tu,We,Th,Fr\na,549269,262280,9-5,closed,,,\nb,548300,260896,,,,,"
        "\n"}},
      {{"problem.toml", settings_for("places = 'p.json'", "log.csv", "")},
       {"log.csv", "place,45355.4,45361.5\na,1,\nb,2,3\n"},
       {"p.json",
        R"({"crs":{"properties":{"name":"EPSG:25832"}},"features":[{"id":0,"properties":{"site":"a"},"geometry":{"type":"Point","coordinates":[691000,5334000]}},
          {"id":1,"properties":{"site":"b"},"geometry":{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[692000,5334000]]}]}}]})"}},
      {{"problem.toml", settings_for(kWithPlaces, "log.xlsx", "")},
       {"places.csv", kPlaces},
       {"xl/workbook.xml", R"(<w><workbookPr date1904="0"/><sheet name="s" id="1"/></w>)"},
       {"xl/_rels/workbook.xml.rels",
        R"(<r><Relationship Id="1" Target="s"/><Relationship Type="/sharedStrings" Target="t"/><Relationship Type="/styles" Target="y"/></r>)"},
       {"xl/t", "<s><si><t>time</t></si><si><t>_x0061_</t></si></s>"},
       {"xl/y",
        R"(<s><numFmt numFmtId="164" formatCode="[Red]d\-m h"/><numFmt numFmtId="165" formatCode="[&lt;=9]00;&quot;S&quot;0\-0"/><cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></s>)"},
       {"xl/s",
        R"(<s><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c r="B3" s="0"><v>45355.4</v></c><c s="1"><v>3</v></c></row><row hidden="1"><c r="C4"><v>2</v></c></row><row><c r="B5" s="0"><v>45361.5</v></c></row><mergeCell ref="B3:B4"/></s>)"}}};
  projects.insert(projects.end(), published.begin(), published.end());
  return projects;
}

/// Files under xl/ go into log.xlsx.
void write_project(const fs::path& folder, const Files& files) {
  fs::remove_all(folder);
  fs::create_directories(folder);
  zip_t* const workbook = zip_open((folder / "log.xlsx").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, text] : files) {
    if (name.starts_with("xl/")) {
      zip_file_add(workbook, name.c_str(), zip_source_buffer(workbook, text.data(), text.size(), 0),
                   0);
    } else {
      std::ofstream(folder / name, std::ios::binary) << text;
    }
  }
  zip_close(workbook);
}

TEST(Fuzz, Projects) {
  const fs::path folder = fs::temp_directory_path() / fmt::format("waystop-fuzz-{}", getpid());
  Dice dice(2);
  for (const Files& sound : sound_projects()) {
    write_project(folder, sound);
    EXPECT_EQ(read_input(folder).problem.site_count(), 2);
    for (int round = 0; round < fuzz_rounds(300); ++round) {
      Files files = sound;
      auto& [name, text] = *std::next(files.begin(), dice.between(0, length(files) - 1));
      text = mutate(dice, text);
      write_project(folder, files);
      try {
        read_input(folder);
      } catch (const InputError&) {
        continue;
      } catch (const std::exception& error) {
        ADD_FAILURE() << error.what() << " from " << name << ":\n" << text;
      }
    }
  }
  fs::remove_all(folder);
}

}  // namespace
}  // namespace waystop::testing
