#include "input/decode/log_table.h"

#include "input/cells/labels.h"
#include "input/cells/numbers.h"
#include "input/decode/part_name.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr std::string_view kFillDown = "if an empty cell means the same as the one above,";
constexpr Reason kNoTime{"with no time", Reason::kFault, kFillDown, "demand_file.fill_down",
                         "true"};
constexpr Reason kNoPlace{"with no place", Reason::kFault, kFillDown, "demand_file.fill_down",
                          "true"};

bool is_ditto(const std::string& cell) {
  if (cell.empty() || cell.size() > 5 || is_digit(cell.front())) return false;
  return cell == "\"" || cell == "''" || cell == "〃" || cell == "”" || cell == "ditto" ||
         cell == "Ditto";
}

}  // namespace

LogTable::LogTable(const TableRecipe& recipe, PlaceMatcher* customers, std::string name)
    : recipe_(recipe),
      customers_(customers),
      name_(std::move(name)),
      count_columns_(recipe.columns("count")) {
  if (recipe.flag("place_from_name") && customers != nullptr)
    own_place_ = place_in_name(recipe, *customers);
  if (const std::string across = recipe.text("across"); !across.empty()) {
    wide_ = columns_across(recipe, across, customers);
    if (wide_.empty())
      refuse(recipe.fault("no-column", "across", R"("")"),
             "no column is for one of the {}; correct the header, or", across);
    count_columns_.clear();
    for (const WideColumn& wide : wide_)
      count_columns_.push_back(recipe.column_called(recipe.header[wide.column], "across"));
  } else if (count_columns_.size() > 1) {
    for (const int column : count_columns_) wide_.push_back({column});
  }
  std::ranges::copy_if(recipe.free_columns(), std::back_inserter(unused_),
                       [&](int column) { return std::ranges::count(count_columns_, column) == 0; });
}

// Such a row stands right under the header, and has words where a date and numbers should be.
bool LogTable::describes_columns(const Row& row) const {
  const auto is_number = [&](int column) {
    return std::ranges::any_of(row.text(column), is_digit);
  };
  const bool has_words =
      std::ranges::any_of(count_columns_, [&](int column) { return !is_blank(row.text(column)); });
  if (std::ranges::any_of(count_columns_, is_number) || (!has_words && !times_.is_filled(row)))
    return false;
  if (place_ != kNoColumn && customers_->find(row.text(place_), row.text(area_))) return false;
  const std::string& day = row.text(times_.day_column());
  return has_words ? !parse_time_or_span(day) : std::ranges::none_of(day, is_digit);
}

// With neither a place, a time nor any other word, a row's count is a subtotal.
bool LogTable::has_a_label(const Row& row) const {
  for (int column = 0; column < length(row.cells()); ++column) {
    if (!row.text(column).empty() && std::ranges::count(count_columns_, column) == 0) return true;
  }
  return false;
}

std::optional<double> LogTable::amount_in(const Row& row) const {
  std::optional<double> total = has_counts() ? std::nullopt : std::optional(1.0);
  for (const int column : count_columns_) {
    if (parse_either_way(row.text(column)))
      total = total.value_or(0) + row.figure(column).value_or(0);
  }
  return recipe_.flag("running_total") ? std::nullopt : total;
}

// People stack a block for each week or month, each under its own dates.
bool LogTable::begins_block(const Row& row) {
  if (!times_across_ || customers_->find(row.text(place_))) return false;
  std::vector<WideColumn> block = columns_of_block(row);
  std::erase_if(block, [&](const WideColumn& wide) { return wide.column == place_; });
  if (block.empty()) return false;
  block_ = std::move(block);
  return true;
}

const Reason* LogTable::find_place(LogEntry& entry) {
  const Row& row = entry.row;
  if (place_ == kNoColumn && coordinates_.found()) {
    entry.point = coordinates_.read(row).value_or(LatLon());
    // 0, 0 is in the sea, and is what a failed address lookup leaves.
    return entry.point.lat == 0 && entry.point.lon == 0 ? &kNoCoordinates : nullptr;
  }
  entry.place = place_ == kNoColumn ? &own_place_ : &row.text(place_);
  if (place_ == kNoColumn) return nullptr;
  const auto repeats = [&](const std::string& cell) {
    return is_ditto(cell) || (cell.empty() && fill_down_ && has_a_label(row));
  };
  if (repeats(*entry.place)) entry.place = &place_above_;
  if (area_ != kNoColumn) entry.area = repeats(row.text(area_)) ? &area_above_ : &row.text(area_);
  const bool is_remark = is_wide() && row.is_footer();
  if (entry.place->empty() && row.text(area_).empty())
    return row.is_footer() ? &kRemark : &kNoPlace;
  if ((is_remark || sums_up(*entry.place)) && !customers_->find(*entry.place, row.text(area_)))
    return sums_up(*entry.place) ? &kOfTotals : &kRemark;
  return nullptr;
}

const Reason* LogTable::find_time(LogEntry& entry) {
  if (times_across_) return nullptr;
  const Row& row = entry.row;
  std::optional<WrittenTime> time = time_above_ && is_ditto(row.text(times_.day_column()))
                                        ? times_.on_day_of(*time_above_, row)
                                        : times_.read(row, entry.time_text);
  if (!time && time_above_ && fill_down_ && entry.time_text.empty() && has_a_label(row) &&
      !row.is_footer())
    time = times_.on_day_of(*time_above_, row);
  if (!time && (sums_up(entry.time_text) || sums_up(row.text(place_)))) return &kOfTotals;
  if (!time) return row.is_footer() || (has_counts() && !has_a_label(row)) ? &kRemark : &kNoTime;
  time_above_ = entry.time = *time;
  return nullptr;
}

const Reason* LogTable::take(const Row& row, const Sink& visit) {
  if (at_top_ && describes_columns(row)) return &kOfUnits;
  at_top_ = false;
  if (begins_block(row)) return &kHeading;
  if (const std::string& place = row.text(place_); !place.empty() && !is_ditto(place))
    place_above_ = place;
  if (const std::string& area = row.text(area_); !area.empty() && !is_ditto(area))
    area_above_ = area;
  LogEntry entry{.row = row, .mark = {row.number(), name_}};
  const Reason* why = find_time(entry);
  if (why == nullptr) why = find_place(entry);
  if (why != nullptr) return why;
  if (!filter_.passes(row)) return &kRuledOut;
  if (has_counts()) entry.count_column = count_columns_.front();
  is_wide() ? take_across(entry, visit) : visit(entry);
  return nullptr;
}

void LogTable::take_across(LogEntry entry, const Sink& visit) const {
  const Row& row = entry.row;
  const WrittenTime of_row = entry.time;
  for (const WideColumn& wide : block_.empty() ? wide_ : block_) {
    const std::string& header = block_.empty() ? recipe_.header[wide.column] : wide.heading;
    const std::optional<WrittenTime> time = wide.time_in(row, of_row);
    if (!time && parse_small_number(row.text(wide.column)).value_or(0) != 0)
      row.expected(wide.column, "an empty cell, since that month has no such day");
    if (!time) continue;
    entry.time = *time;
    entry.count_column = wide.column;
    if (wide.is_place) entry.place = &header;
    if (times_across_) entry.time_text = header;
    visit(entry);
    entry.starts_row = false;
  }
}

void LogTable::explain(Remarks& remarks) const {
  const bool places_across = recipe_.text("across") == "places";
  std::vector<std::string> names;
  for (const int column : places_across || times_across_ ? unused_ : std::vector<int>()) {
    const std::string& name = recipe_.header[column];
    names.push_back(
        quote(name) +
        (places_across ? " (the nearest is " + quote(customers_->nearest_to(name)) + ")" : ""));
  }
  if (!names.empty())
    remarks.warn({.code = "left-out"}, "left out columns that are no {}: {}",
                 places_across ? "customer" : "date", first_few(names));
}

Dialect LogTable::for_each_entry(const Sink& visit, Auditor* auditor) {
  at_top_ = true;
  block_.clear();
  place_above_ = area_above_ = "";
  time_above_.reset();
  const RowHandler handle = [&](const Row& row) {
    const Reason* const why = take(row, visit);
    if (why == nullptr || auditor == nullptr) return;
    const std::optional<double> amount = why == &kHeading || why == &kOfUnits ? 0 : amount_in(row);
    auditor->read(amount.value_or(0));
    auditor->drop(*why, amount);
  };
  return for_each_row(recipe_, handle, auditor, name_);
}

}  // namespace waystop
