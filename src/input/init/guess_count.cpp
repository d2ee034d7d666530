#include "input/init/guess_count.h"

#include "input/log/climb.h"
#include "input/log/log_columns.h"
#include "input/project/hours_words.h"
#include "input/table/number_format.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::optional<double> as_count(std::string_view text) {
  if (text.starts_with('<')) text.remove_prefix(1);
  const std::optional<double> number = parse_number(text, '.');
  return number ? number : parse_number(text, ',');
}

/// Such as "Mon", "09:00" or "14", which a reader takes for a part of the row's time.
bool divides_a_time(const std::string& header) {
  return weekday_called(plain_header(header)) || parse_clock(header) || parse_hour_range(header);
}

class CountSearch {
 public:
  CountSearch(const Preview& log, int place, int time) : log_(log) {
    const std::vector<int> coordinates = log.coordinate_columns();
    numbers_ = log.columns([&](int column) {
      return column != place && column != time && std::ranges::count(coordinates, column) == 0 &&
             (column == usual_ || log.mostly(column, [](const std::string& text) {
               return as_count(text).has_value();
             }));
    });
    for (int row = 0; row < length(log.rows); ++row) {
      const std::optional<WrittenTime> written = parse_time_or_span(log.cell(row, time));
      if (!written) continue;
      std::string where = log.cell(row, place);
      for (const int column : coordinates) where += " " + log.cell(row, column);
      rows_by_place_[where].emplace_back(*written, row);
      for (std::size_t order = 0; order < fits_.size(); ++order)
        fits_.at(order) = fits_.at(order) && written->day.at(order);
    }
  }

  void guess(Guesses& guesses) const {
    if (usual_ == kNoColumn && std::ranges::count_if(log_.header.cells(), divides_a_time) >= 3)
      return;
    std::vector<int> counts = likely_counts();
    if (counts.empty()) {
      const bool none_could_be =
          numbers_.empty() &&
          std::ranges::none_of(log_.header.cells(), [](const std::string& name) {
            return rank_as_count(name).has_value();
          });
      if (none_could_be && log_.header.cells().size() > 2)
        guesses.push_back(Guess::naming("count", "", "each row is one visit"));
      return;
    }
    std::vector<std::string> names;
    for (const int column : counts) names.push_back(log_.name(column));
    if (counts.size() > 1) {
      guesses.push_back(Guess::asking("count", names, "the count"));
      guesses.back().remark += ", or a list of those to add up";
    } else if (counts.front() != usual_) {
      guesses.push_back(Guess::naming("count", names.front()));
      name_running_totals(counts.front(), guesses.back());
    }
    if (sounds_like_running_total(names.front()))
      guesses.push_back({"running_total", "true", "so its rises are the demand"});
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

  [[nodiscard]] Climb climb_of(int column) const {
    Climb climb;
    for (const Series& series : series_by_place(column)) {
      std::vector<double> counts;
      for (const auto& [time, count] : series) counts.push_back(count);
      climb.see(counts);
    }
    return climb;
  }

  [[nodiscard]] bool is_running(int column) const {
    return sounds_like_running_total(log_.name(column)) || climb_of(column).never_falls();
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
    for (int row = 0; row < length(log_.rows); ++row) {
      double all = 0;
      for (const int column : columns) all += as_count(log_.cell(row, column)).value_or(0);
      if (all != 2 * as_count(log_.cell(row, total)).value_or(0)) return false;
    }
    return true;
  }

  [[nodiscard]] std::vector<int> likely_counts() const {
    const auto rank = [&](int column) {
      const std::string& name = log_.name(column);
      if (column == usual_) return std::optional(-1);
      return rank_as_count(name) || !sounds_like_running_total(name) ? rank_as_count(name)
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

  void name_running_totals(int chosen, Guess& guess) const {
    for (const int column : numbers_) {
      if (column != chosen && !sounds_like_no_count(log_.name(column)) && is_running(column))
        guess.remark = fmt::format("not {}, which never falls, and so is a running total",
                                   in_toml(log_.name(column)));
    }
  }

  const Preview& log_;
  int usual_ = log_.usual(count_column());
  std::vector<int> numbers_;
  std::map<std::string, std::vector<std::pair<WrittenTime, int>>> rows_by_place_;
  std::array<bool, 3> fits_ = {true, true, true};  ///< Whether each order reads all dates.
};

}  // namespace

void guess_count(const Preview& log, int place, int time, Guesses& guesses) {
  CountSearch(log, place, time).guess(guesses);
}

}  // namespace waystop
