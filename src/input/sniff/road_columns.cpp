#include "input/sniff/road_columns.h"

#include <array>

#include "input/sniff/decimal_survey.h"
#include "support/numbers.h"

namespace waystop {
namespace {

struct Measure {
  const char* key;
  std::optional<double> (*unit_in)(std::string_view);
  const char* unit_key;
  const char* units;
};

constexpr std::array kMeasures = {
    Measure{"time", time_unit_in, "time_unit", R"("minutes" or "seconds")"},
    Measure{"distance", distance_unit_in, "distance_unit", R"("km", "m" or "miles")"}};

/// The word of `text` that names the unit.
std::string unit_word(const Measure& measure, const std::string& text) {
  const std::vector<std::string> words = words_in(lower_case(text));
  return *std::ranges::find_if(
      words, [&](const std::string& word) { return measure.unit_in(word).has_value(); });
}

void sniff_measures(Sniffer& sheet) {
  TableRecipe& recipe = sheet.recipe();
  for (const Measure& measure : kMeasures) {
    int column = sheet.pick(measure.key);
    if (column == kNoColumn)
      column = sheet.settle(measure.key, first_of(sheet.free([&](int at) {
                              return measure.unit_in(sheet.name(at)).has_value();
                            })));
    if (column == kNoColumn || recipe.has(measure.unit_key)) continue;
    if (!measure.unit_in(sheet.name(column)))
      refuse(recipe.fault("wrong-unit", measure.unit_key, measure.units),
             "the column {} has no unit", quote(sheet.name(column)));
    recipe.choose(measure.unit_key, unit_word(measure, sheet.name(column)));
  }
  if (recipe.text("time").empty() && recipe.text("distance").empty())
    refuse(recipe.fault("no-column", "time", R"("its header")"),
           "there is no column of minutes or km; add one, or");
}

/// From its top left cell, its sheet's name or its file's.
void sniff_unit_of_square(TableRecipe& recipe) {
  if (recipe.has("time_unit") != recipe.has("distance_unit")) return;
  for (const std::string& hint : {recipe.header[0], recipe.sheet, recipe.path.stem().string()}) {
    if (time_unit_in(hint).has_value() == distance_unit_in(hint).has_value()) continue;
    const Measure& measure = kMeasures.at(time_unit_in(hint) ? 0 : 1);
    for (const Measure& other : kMeasures) recipe.forget(other.unit_key);
    return recipe.choose(measure.unit_key, unit_word(measure, hint));
  }
  refuse(recipe.fault("wrong-unit", "time_unit", R"("minutes")"),
         "the numbers have no unit; write minutes or km in the top left cell, or give a "
         "distance_unit, or");
}

}  // namespace

void sniff_roads(TableRecipe& recipe, PlaceMatcher places) {
  const auto is_place = [&](const std::string& cell) { return places.find(cell).has_value(); };
  const auto is_square = [&](const Sniffer& sheet) {
    return std::ranges::any_of(Cells(sheet.recipe().header).subspan(1), is_place);
  };
  const auto has_pairs = [](const Sniffer& sheet) {
    return sheet.usual("from") != kNoColumn && sheet.usual("to") != kNoColumn;
  };
  const auto ends_of = [&](const Sniffer& sheet) {
    return sheet.free([&](int at) { return sheet.share(at, is_place) >= 0.5; });
  };
  choose_sheet(recipe, {[&](const Sniffer& sheet) { return has_pairs(sheet) || is_square(sheet); },
                        [&](const Sniffer& sheet) { return ends_of(sheet).size() > 1; }});
  Sniffer sheet(recipe);
  std::vector<int> numbers = counting(1, length(recipe.header) - 1);
  if (has_pairs(sheet) || !is_square(sheet)) {
    const std::vector<int> ends =
        has_pairs(sheet) ? std::vector{sheet.usual("from"), sheet.usual("to")} : ends_of(sheet);
    if (ends.size() < 2)
      refuse(recipe.fault("no-column", "from", R"("its header")"),
             "no two columns name the places, and nor does the header; add from and to, or");
    sheet.settle("from", ends[0]);
    sheet.settle("to", ends[1]);
    sniff_measures(sheet);
    numbers = {recipe.column("time"), recipe.column("distance")};
  } else {
    sniff_unit_of_square(recipe);
  }
  if (recipe.has("decimal")) return;
  DecimalSurvey survey;
  for_each_row(recipe, [&](const Row& row) {
    for (const int column : numbers) survey.see(row, column);
  });
  survey.settle(recipe);
}

}  // namespace waystop
