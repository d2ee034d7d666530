#include "input/decode/road_table.h"

#include <set>

#include "input/cells/numbers.h"
#include "input/decode/place_matcher.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// A matrix may well be for more places than the project has.
constexpr Reason kOtherPlace{"for other places", Reason::kNoData};

/// The minutes in "5:30:00", or in "5:30" where the unit is hours, since else it may be seconds.
std::optional<double> parse_elapsed(std::string_view text, bool in_hours) {
  const auto colons = std::ranges::count(text, ':');
  if (colons != 2 && (colons != 1 || !in_hours)) return std::nullopt;
  double minutes = 0;
  for (double scale = 60; !text.empty(); scale /= 60) {
    const std::size_t end = std::min(text.find(':'), text.size());
    const std::optional<double> part = parse_small_number(text.substr(0, end));
    if (!part || !is_digit(text.front()) || (scale < 60 && *part >= 60)) return std::nullopt;
    minutes += *part * scale;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return minutes;
}

class RoadDecoder {
 public:
  RoadDecoder(const TableRecipe& recipe, RoadMatrix& matrix)
      : recipe_(recipe), matrix_(matrix), places_(matrix.places) {
    const std::optional<double> minutes = time_unit_in(recipe.text("time_unit"));
    const std::optional<double> km = distance_unit_in(recipe.text("distance_unit"));
    if (const int time = recipe.column("time"); time != kNoColumn)
      sources_.push_back({time, &matrix.minutes, minutes.value()});
    if (const int distance = recipe.column("distance"); distance != kNoColumn)
      sources_.push_back({distance, &matrix.km, km.value()});
    if (to_ != kNoColumn) return;
    for (int column = 1; column < length(recipe.header); ++column) {
      const std::optional<int> to =
          recipe.header[column].empty() ? std::nullopt : find(recipe.header[column]);
      if (to)
        sources_.push_back(
            {column, km ? &matrix.km : &matrix.minutes, km.value_or(minutes.value_or(1)), to});
    }
  }

  void read(Remarks& remarks) {
    const Dialect dialect = for_each_row(
        recipe_, [&](const Row& row) { add(row); }, &auditor_);
    explain_table(recipe_, to_ == kNoColumn ? std::vector<int>() : recipe_.free_columns(), dialect,
                  remarks);
    places_.explain(remarks);
    auditor_.close(0, std::nullopt, remarks);
    std::vector<std::string> lines;
    for (const std::string& id : unknown_)
      lines.push_back(
          fmt::format("{} (the nearest is {})", quote(id), quote(places_.nearest_to(id))));
    if (!lines.empty())
      remarks.warn("left out ids that are not among the places: {}", first_few(lines));
  }

 private:
  /// A column of numbers.
  struct Source {
    int column;
    Matrix<double>* target;
    double scale;
    std::optional<int> to;  ///< In a square table.
  };

  std::optional<int> find(const std::string& id) {
    constexpr std::size_t kMostRemembered = 200;
    const std::optional<int> place = places_.find(id);
    if (!place && unknown_.size() < kMostRemembered) unknown_.insert(id);
    return place;
  }

  [[nodiscard]] double value_in(const Row& row, const Source& source) const {
    const std::string& text = row.text(source.column);
    if (lower_case(text).starts_with("inf")) return kInfinity;
    if (source.target == &matrix_.minutes) {
      if (const std::optional<double> minutes = parse_elapsed(text, source.scale == 60))
        return *minutes;
    }
    return source.scale * row.figure(source.column).value_or(kInfinity);
  }

  void add(const Row& row) {
    const std::optional<int> from = find(row.text(from_));
    for (const Source& source : sources_) {
      const std::optional<int> to = source.to ? source.to : find(row.text(to_));
      from&& to ? auditor_.use_row() : auditor_.drop(kOtherPlace);
      if (!from || !to) continue;
      const double value = value_in(row, source);
      double& cell = (*source.target)[*from][*to];
      if (!std::isnan(cell) && cell != value) {
        refuse(row.fault("repeated-row"),
               "the drive from {} to {} is given twice, and differs; keep one",
               quote(matrix_.places[*from].id), quote(matrix_.places[*to].id));
      }
      cell = value;
    }
  }

  const TableRecipe& recipe_;
  RoadMatrix& matrix_;
  PlaceMatcher places_;
  Auditor auditor_{"roads"};
  int to_ = recipe_.column("to");
  int from_ = to_ == kNoColumn ? 0 : recipe_.column("from");
  std::vector<Source> sources_;
  std::set<std::string> unknown_;
};

}  // namespace

void decode_roads(const TableRecipe& recipe, RoadMatrix& matrix, Remarks& remarks) {
  RoadDecoder(recipe, matrix).read(remarks);
}

}  // namespace waystop
