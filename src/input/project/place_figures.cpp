#include "input/project/place_figures.h"

namespace waystop {

Column expected_column() {
  return {"expected", {"expecteddemand", "expectedvisits", "demand", "visits"}};
}

Column population_column() {
  return {"population", {"pop", "totalpopulation", "residents", "inhabitants"}};
}

void PlaceFigures::attempt(const std::function<void()>& step) {
  try {
    step();
  } catch (const InputError& error) {
    if (!beside_log_) throw;
    if (fault_.empty()) fault_ = error.what();
  }
}

void PlaceFigures::find_columns(Table& table) {
  attempt([&] {
    population_ = table.use(population_column());
    // Beside a log, a column of visits may well be the log's own.
    expected_ = table.use(beside_log_ ? Column{"expected"} : expected_column());
    if (beside_log_) return;
    low_ = table.use({"low", {"lowdemand", "lowestimate"}});
    high_ = table.use({"high", {"highdemand", "highestimate"}});
  });
  NumberFormat& numbers = numbers_.emplace(table);
  if (std::max({expected_, low_, high_, population_}) == kNoColumn) return;
  table.for_each_row([&](const Row& row) {
    for (const int column : {expected_, low_, high_}) numbers.see(row.text(column));
    numbers.see_count(row.text(population_));
  });
}

void PlaceFigures::read(const Row& row, const std::string& id) {
  attempt([&] {
    const NumberFormat& numbers = numbers_.value();
    const Figures figures{numbers.amount(row, expected_), numbers.amount(row, low_),
                          numbers.amount(row, high_), numbers.amount(row, population_),
                          row.where()};
    const double middle = figures.expected.value_or(figures.low.value_or(0));
    if (figures.low.value_or(0) > middle) row.expected(low_, "no more than is expected");
    if (figures.high.value_or(middle) < middle)
      row.expected(high_, figures.expected ? "no less than is expected" : "no less than the low");
    by_id_.try_emplace(id, figures);
  });
}

PlaceFigures::Figures PlaceFigures::of(const std::string& id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? Figures() : found->second;
}

}  // namespace waystop
