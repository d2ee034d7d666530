#include "input/decode/place_rules.h"

#include <sstream>

#include "input/calendar/opening_hours.h"
#include "input/cells/numbers.h"
#include "input/cells/recurrence.h"
#include "model/limits.h"
#include "model/unit_types.h"

namespace waystop {

namespace {

std::optional<Minutes> repeat_in(std::string_view text) {
  if (const std::optional<Minutes> time = parse_duration(text)) return time;
  const std::optional<Recurrence> words = Recurrence::parse(text, Recurrence::Numbers::kNothing);
  const bool is_plain = words && words->days().none() && !words->names_weeks() && !words->twice;
  return is_plain && words->interval > 0 ? std::optional(words->interval * kWeek) : std::nullopt;
}

}  // namespace

PlaceRules::PlaceRules(const TableRecipe& recipe, const TimeGrid* calendar, const Fleet& fleet)
    : recipe_(recipe), calendar_(calendar), fleet_(fleet), open_(recipe.columns("open")) {
  for (const char* key : {"priority", "fee", "max_units", "opens", "close", "days", "types",
                          "min_periods", "max_periods", "cover_periods", "every", "min_stay",
                          "max_stay", "fixed_capacity", "building", "need", "group"})
    columns_[key] = recipe.column(key);
}

/// A column may bear a rule's name by chance, so its faults say how to turn it off.
template <typename Read>
auto PlaceRules::read_rule(const Row& row, const std::string& key, const Read& read) const {
  const auto amend = [&](Fault& fault) {
    fault.row = row.number();
    fault.cure += fault.cure.empty() ? "to ignore the column," : ", or to ignore the column,";
    fault.key = "places_file." + key;
    fault.value = R"("")";
  };
  return amending(amend, read);
}

void PlaceRules::read(const Row& row, Customer& customer, Site& site) const {
  const auto amount = [&](const std::string& key) {
    return read_rule(row, key, [&] { return row.amount(columns_.at(key)); });
  };
  customer.priority = amount("priority").value_or(1) * need_in(row);
  customer.group = row.text(columns_.at("group"));
  site.fixed_capacity = amount("fixed_capacity").value_or(0);
  site.fee = amount("fee").value_or(0);
  if (const std::optional<double> most = amount("max_units")) {
    if (*most != std::floor(*most))
      row.expected(columns_.at("max_units"), "a whole number", "max_units", R"("")");
    site.max_units = static_cast<int>(std::min(*most, 1.0 * kMaxUnits));
  }
  if (calendar_ == nullptr) return;
  if (const std::string hours = hours_in(row); !hours.empty())
    site.open = read_rule(row, "open", [&] { return periods_within(*calendar_, hours); });
  if (!fleet_.types.empty()) site.types = types_in(row);
  site.min_periods = periods_in(row, columns_.at("min_periods")).value_or(0);
  site.max_periods = periods_in(row, columns_.at("max_periods"));
  site.min_stay = read_rule(row, "min_stay", [&] { return stay_in(row, columns_.at("min_stay")); });
  site.max_stay = read_rule(row, "max_stay", [&] { return stay_in(row, columns_.at("max_stay")); });
  site.every = read_rule(row, "every", [&] { return repeats_in(row); });
  customer.cover_periods = periods_in(row, columns_.at("cover_periods"));
}

// A share may be written as 18 or as 18%, since only the ratios count.
double PlaceRules::need_in(const Row& row) const {
  const int column = columns_.at("need");
  if (column == kNoColumn || lower_case(row.text(recipe_.column("role"))) == "site") return 1;
  const std::string_view cell = row.text(column);
  const std::optional<double> need =
      cell.ends_with('%') ? parse_small_number(trimmed(cell.substr(0, cell.size() - 1)))
                          : row.amount(column);
  if (need.value_or(-1) < 0) row.expected(column, "a number, 0 or more, for each place");
  return *need;
}

bool PlaceRules::has_building(const Row& row) const {
  constexpr std::array kYes = {"yes", "y", "true", "x", "1", "✓"};
  constexpr std::array kNo = {"no", "n", "false", "0"};
  const std::string cell = lower_case(row.text(columns_.at("building")));
  if (is_blank(cell) || std::ranges::count(kNo, cell) > 0) return false;
  if (std::ranges::count(kYes, cell) == 0)
    row.expected(columns_.at("building"), "yes, no, or nothing");
  return true;
}

std::string PlaceRules::hours_in(const Row& row) const {
  if (open_.size() > 1) {
    std::string text;
    for (const int column : open_) {
      std::string hours = row.text(column);
      std::ranges::replace_if(
          hours, [](char letter) { return letter == ';' || letter == '\n'; }, ',');
      const std::string day = plain_header(recipe_.header[column]);
      if (!is_blank(hours)) text += fmt::format("{} {};", day.substr(0, day.find("hours")), hours);
    }
    return text;
  }
  const std::string& open = row.text(open_.empty() ? columns_.at("opens") : open_.front());
  const std::string& days = row.text(columns_.at("days"));
  if (columns_.at("close") == kNoColumn) return open;
  if (!parse_clock(open)) return is_blank(open) ? days : open;
  return fmt::format("{} {}-{}", days, open, row.text(columns_.at("close")));
}

std::optional<int> PlaceRules::periods_in(const Row& row, int column) const {
  const std::string& cell = row.text(column);
  if (is_blank(cell)) return std::nullopt;
  const std::optional<Minutes> time = parse_duration(cell);
  const double periods =
      time ? calendar_->periods_in(*time).value_or(-1) : parse_small_number(cell).value_or(-1);
  if (periods < 0 || periods > kMaxCells || periods != std::floor(periods))
    row.expected(column, R"(a whole number of periods, or a time such as "2h" that comes to one)");
  return static_cast<int>(periods);
}

// A bare number could be minutes or periods.
std::optional<int> PlaceRules::stay_in(const Row& row, int column) const {
  if (is_blank(row.text(column))) return std::nullopt;
  const std::optional<Minutes> time = parse_duration(row.text(column));
  const std::optional<int> periods = time ? calendar_->periods_in(*time) : std::nullopt;
  if (!periods)
    row.expected(column,
                 time ? "a multiple of calendar.period" : R"(a time such as "20m" or "2h")");
  return periods;
}

std::vector<int> PlaceRules::repeats_in(const Row& row) const {
  const int column = columns_.at("every");
  std::string cell = is_blank(row.text(column)) ? "" : lower_case(row.text(column));
  for (std::size_t at = 0; (at = cell.find(" or ")) != std::string::npos;) cell.replace(at, 4, ",");
  std::ranges::replace(cell, ';', ',');
  std::vector<int> repeats;
  std::istringstream items(cell);
  for (std::string item; std::getline(items, item, ',');) {
    const std::optional<Minutes> time = repeat_in(trimmed(item));
    const int periods = time ? calendar_->periods_in(*time).value_or(0) : 0;
    if (periods == 0 || calendar_->period_count() % periods != 0)
      row.expected(
          column,
          R"(a time that divides calendar.horizon, such as "2w" or "fortnightly", or several with commas between)");
    repeats.push_back(periods);
  }
  return repeats;
}

std::optional<std::vector<std::string>> PlaceRules::types_in(const Row& row) const {
  const int column = columns_.at("types");
  std::string cell = row.text(column);
  const auto called = [&](std::string_view name) {
    const auto exact = std::ranges::find(fleet_.types, name, &UnitType::id);
    if (exact != fleet_.types.end()) return exact;
    return std::ranges::find(fleet_.types, lower_case(name),
                             [](const UnitType& type) { return lower_case(type.id); });
  };
  if (const auto sole = called(cell); sole != fleet_.types.end()) return std::vector{sole->id};
  if (is_blank(cell) || lower_case(cell) == "any" || lower_case(cell) == "all") return std::nullopt;
  const std::string_view separators =
      cell.find_first_of(",;|/&+\n") == std::string::npos ? " " : ";|/&+\n";
  std::ranges::replace_if(
      cell, [&](char letter) { return separators.find(letter) != std::string_view::npos; }, ',');
  std::vector<std::string> types;
  std::istringstream names(cell);
  for (std::string name; std::getline(names, name, ',');) {
    const auto type = called(trimmed(name));
    if (type == fleet_.types.end())
      row.expected(column, type_choices(fleet_) + ", or several with commas between");
    if (std::ranges::count(types, type->id) == 0) types.push_back(type->id);
  }
  return types;
}

}  // namespace waystop
