#include "input/sniff/count_column.h"

#include <set>

#include "input/audit/climb.h"
#include "input/cells/numbers.h"
#include "input/decode/wide_columns.h"
#include "input/sniff/position.h"
#include "input/sniff/signs.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::optional<double> as_count(std::string_view text) {
  return parse_either_way(text.substr(text.starts_with('<') ? 1 : 0));
}

/// "Visits (cancelled)" is no usual count, as "Visits (people)" is.
int usual_count(const Sniffer& log) {
  std::vector<int> usual = log.called("count");
  std::erase_if(usual, [&](int column) { return !unknown_qualifier(log.name(column)).empty(); });
  return first_of(usual);
}

class CountSearch {
 public:
  explicit CountSearch(const Sniffer& log) : log_(log) {
    const TableRecipe& recipe = log.recipe();
    const int time = recipe.column(recipe.text("date").empty() ? "time" : "date");
    const std::vector<int> coordinates = columns_of_position(log);
    numbers_ = log.free([&](int column) {
      return std::ranges::count(coordinates, column) == 0 &&
             (column == usual_ || log.mostly(column, [](const std::string& text) {
               return as_count(text).has_value();
             }));
    });
    for (int row = 0; row < length(log.rows()); ++row) {
      std::optional<WrittenTime> written = parse_time_or_span(log.cell(row, time));
      if (!written) written = parse_month_code(log.cell(row, time));
      if (!written) continue;
      std::string where =
          log.cell(row, recipe.column("place")) + log.cell(row, recipe.column("area"));
      for (const int column : coordinates) where += " " + log.cell(row, column);
      rows_by_place_[where].emplace_back(*written, row);
      for (std::size_t order = 0; order < fits_.size(); ++order)
        fits_.at(order) = fits_.at(order) && written->day.at(order);
    }
  }

  [[nodiscard]] std::vector<int> likely_counts() const {
    const auto rank = [&](int column) {
      const std::string& name = log_.name(column);
      if (column == usual_) return std::optional(-1);
      return rank_as_count(name) || !speaks_of(Topic::kRunningTotal, name) ? rank_as_count(name)
                                                                           : std::optional(0);
    };
    std::vector<int> counts = numbers_;
    std::erase_if(counts, [&](int column) {
      return column != usual_ && sounds_like_no_count(log_.name(column));
    });
    if (std::ranges::none_of(counts, [&](int column) { return rank(column).has_value(); }) &&
        !has_one_row_a_day())
      return {};
    prefer(counts, [&](int column) { return rank(column).has_value(); });
    prefer(counts, [&](int column) { return !is_running(column); });
    prefer(counts, [&](int column) { return column == usual_; });
    prefer(counts, [&](int column) { return varies(column); });
    std::ranges::stable_sort(counts, {}, rank);
    const auto total = std::ranges::find_if(
        counts, [&](int column) { return is_sum_of_the_rest(column, counts); });
    return total == counts.end() ? counts : std::vector{*total};
  }

  /// A column that was passed over for being one.
  [[nodiscard]] int running_total_beside(int chosen) const {
    const auto found = std::ranges::find_if(numbers_, [&](int column) {
      return column != chosen && !sounds_like_no_count(log_.name(column)) && is_running(column);
    });
    return found == numbers_.end() ? kNoColumn : *found;
  }

 private:
  using Series = std::map<Minutes, double>;

  [[nodiscard]] std::vector<Series> series_by_place(int column) const {
    const auto order = std::ranges::find(fits_, true) - fits_.begin();
    std::vector<Series> all;
    if (order == length(fits_)) return all;
    for (const auto& [where, rows] : rows_by_place_) {
      Series& series = all.emplace_back();
      for (const auto& [time, row] : rows) {
        if (const std::optional<double> count = as_count(log_.cell(row, column)))
          series[time.day.at(order).value() + time.clock.value_or(0)] += *count;
      }
    }
    return all;
  }

  [[nodiscard]] CountTrend climb_of(int column) const {
    CountTrend climb;
    for (const Series& series : series_by_place(column)) {
      std::vector<double> counts;
      for (const auto& [time, count] : series) counts.push_back(count);
      climb.see(counts);
    }
    return climb;
  }

  [[nodiscard]] bool is_running(int column) const {
    return speaks_of(Topic::kRunningTotal, log_.name(column)) || climb_of(column).never_falls();
  }

  /// Unlike a place's population.
  [[nodiscard]] bool varies(int column) const {
    return std::ranges::any_of(series_by_place(column), [](const Series& series) {
      return std::ranges::any_of(
          series, [&](const auto& at) { return at.second != series.begin()->second; });
    });
  }

  /// Then the rows can hardly be single visits.
  [[nodiscard]] bool has_one_row_a_day() const {
    std::set<std::pair<std::string, decltype(WrittenTime::day)>> days;
    int count = 0;
    for (const auto& [where, rows] : rows_by_place_) {
      for (const auto& [time, row] : rows) {
        if (time.clock.value_or(0) != 0) return false;
        days.emplace(where, time.day);
        ++count;
      }
    }
    return count >= 12 && count >= 3 * length(rows_by_place_) && 50 * length(days) >= 49 * count;
  }

  [[nodiscard]] bool is_sum_of_the_rest(int total, const std::vector<int>& columns) const {
    for (int row = 0; row < length(log_.rows()); ++row) {
      double all = 0;
      for (const int column : columns) all += as_count(log_.cell(row, column)).value_or(0);
      if (all != 2 * as_count(log_.cell(row, total)).value_or(0)) return false;
    }
    return true;
  }

  const Sniffer& log_;
  int usual_ = usual_count(log_);
  std::vector<int> numbers_;
  std::map<std::string, std::vector<std::pair<WrittenTime, int>>> rows_by_place_;
  std::array<bool, 3> fits_ = {true, true, true};  ///< Whether each order reads all dates.
};

bool sniff_parts_of_a_time(TableRecipe& recipe) {
  for (const auto& [across, fewest] : {std::pair("weekdays", 3), {"hours", 3}, {"days", 28}}) {
    if (length(columns_across(recipe, across)) < fewest) continue;
    recipe.choose("across", across, "the columns divide each row's time");
    return true;
  }
  return false;
}

void count_by_cells(Sniffer& log) {
  const CountSearch search(log);
  const std::vector<int> counts = search.likely_counts();
  if (counts.empty()) return;
  if (const int running = search.running_total_beside(counts.front());
      counts.size() == 1 && running != kNoColumn)
    log.settle("count", counts.front(),
               fmt::format("not {}, which never falls, and so is a running total",
                           quote(log.name(running))));
  const int count = log.settle("count", counts, "the count, or a list of those to add up");
  if (speaks_of(Topic::kRunningTotal, log.name(count)))
    log.recipe().choose("running_total", true, "so its rises are the demand");
}

/// By its header. Any other column that could hold the counts raises a doubt.
void count_by_header(Sniffer& log) {
  TableRecipe& recipe = log.recipe();
  const int count = recipe.is_new ? usual_count(log) : log.usual("count");
  std::vector<std::string> others;
  for (const int column : recipe.free_columns()) {
    const std::string& name = log.name(column);
    const bool sounds_so = rank_as_count(name) && !speaks_of(Topic::kRunningTotal, name);
    if (column != count &&
        (sounds_so || (count == kNoColumn && (!recipe.is_new || holds_numbers(log, column)))))
      others.push_back(quote(name));
  }
  if (others.empty())
    return void(log.settle("count", count, count == kNoColumn ? "each row is one visit" : ""));
  recipe.assume("count", count == kNoColumn ? "" : log.name(count),
                count == kNoColumn ? "each row is taken as one visit"
                                   : fmt::format("took {} as count", quote(log.name(count))),
                first_few(others, " or "));
}

}  // namespace

void sniff_count(Sniffer& log) {
  TableRecipe& recipe = log.recipe();
  if (!recipe.text("across").empty()) return;
  if (!recipe.has("count")) {
    if (log.usual("count") == kNoColumn && !recipe.has("across") && sniff_parts_of_a_time(recipe))
      return;
    if (recipe.is_new) count_by_cells(log);
    count_by_header(log);
    if (const std::string words = unknown_qualifier(recipe.text("count")); !words.empty()) {
      recipe.doubts.push_back(
          worded(recipe.fault("guess", "count", R"("its header")"),
                 "the counts are taken as they stand, whatever {} means; for another column,",
                 quote(words)));
    }
  }
  sniff_scales(log, recipe.columns("count"));
}

}  // namespace waystop
