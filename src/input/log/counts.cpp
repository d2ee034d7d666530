#include "input/log/counts.h"

#include "model/limits.h"

namespace waystop {
namespace {

std::optional<double> with_either_mark(std::string_view text) {
  const std::optional<double> number = parse_number(text, '.');
  return number ? number : parse_number(text, ',');
}

bool is_dash(std::string_view text) { return text == "-" || text == "–" || text == "—"; }

}  // namespace

void Counts::Examples::add(const LogEntry& entry) {
  if (rows.rows == 0) text = entry.row.text(entry.count_column);
  rows.add(entry.mark);
}

std::optional<double> Counts::stand_in(const std::string& text) const {
  if (settings_.read_as.empty()) return std::nullopt;
  const auto found = settings_.read_as.find(lower_case(text));
  return found == settings_.read_as.end() ? std::nullopt : std::optional(found->second);
}

double Counts::see(const LogEntry& entry) {
  if (entry.count_column == kNoColumn) return 1;
  const std::string& text = entry.row.text(entry.count_column);
  numbers_.see_count(text);
  const double count = stand_in(text).value_or(with_either_mark(text).value_or(0));
  if (run_.fell || text.empty()) return count;
  if (run_.rows++ == 0)
    run_ = {.first = count, .last = count, .rows = 1, .first_place = entry.where()};
  run_.rises += count > run_.last ? 1 : 0;
  run_.fell = count < std::exchange(run_.last, count);
  run_.has_other_places = run_.has_other_places || entry.where() != run_.first_place;
  return count;
}

// The running totals of places that keep level with each other rise in only some of the rows.
bool Counts::runs_down_the_rows() const {
  return !run_.fell && run_.has_other_places && run_.rises >= std::max(12.0, 0.7 * run_.rows);
}

double Counts::rise_to(double total) {
  const double usual = (run_.last - run_.first) / run_.rows;
  const double before = reached_.value_or(total > 10 * usual ? total - usual : 0);
  reached_ = total;
  return std::max(0.0, total - before);
}

/// What to do with such a cell, other than to leave it out.
std::string Counts::cure_for(const std::string& text) const {
  if (with_either_mark(text)) return "corrections = true takes it off that place's demand";
  const bool below = text.starts_with('<');
  const double half = below ? with_either_mark(trimmed(text.substr(1))).value_or(0) / 2 : 0;
  return fmt::format("read_as = {{ {} = {:g} }} gives it a number", quote(text), half);
}

std::optional<double> Counts::read(const LogEntry& entry) {
  if (entry.count_column == kNoColumn) return 1;
  const std::string& text = entry.row.text(entry.count_column);
  if (const std::optional<double> count = stand_in(text)) return count;
  if (is_blank(text)) {
    if (!text.empty() && !is_dash(text)) unknown_.add(entry);
    return std::nullopt;
  }
  const std::optional<double> rough = with_either_mark(text);
  if (rough && *rough >= 0) return numbers_.amount(entry.row, entry.count_column);
  if (rough && settings_.corrections && *rough >= -kMaxNumber)
    return numbers_.number(entry.row, entry.count_column);
  if (!settings_.skip_odd_counts) {
    entry.row.expected(entry.count_column,
                       fmt::format("a number, 0 or more. To leave such cells out, {}; or there, {}",
                                   settings_.how_to_set("skip_odd_counts = true"), cure_for(text)));
  }
  skipped_.add(entry);
  return std::nullopt;
}

void Counts::explain(Remarks& remarks) const {
  for (const auto& [examples, why] : {std::pair(&unknown_, "with no count"),
                                      {&skipped_, "with an odd count (skip_odd_counts)"}}) {
    if (examples->rows.rows == 0) continue;
    remarks.warn("left out {}, which has {}; under [demand_file], {}", examples->rows.describe(why),
                 quote(examples->text), cure_for(examples->text));
  }
}

}  // namespace waystop
