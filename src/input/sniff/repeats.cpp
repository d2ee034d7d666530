#include "input/sniff/repeats.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "input/cells/catalogue.h"

namespace waystop {
namespace {

constexpr std::size_t kMostSampledRows = 30'000;
constexpr std::size_t kShortestStretch = 4;

/// The last step of SplitMix64.
std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31U);
}

template <typename Rows, typename Field>
std::size_t count_distinct(const Rows& rows, Field field) {
  std::vector<std::uint64_t> values;
  for (const auto& row : rows) values.push_back(row.*field);
  std::ranges::sort(values);
  return std::unique(values.begin(), values.end()) - values.begin();
}

}  // namespace

void Repeats::find_columns(const LogTable& log) {
  part_ = &log;
  other_columns_.clear();
  id_columns_.clear();
  for (const int column : log.unused_columns()) {
    const std::string& header = log.recipe().header[column];
    if (log.has_counts() && (plain_header(header).empty() || speaks_of(Topic::kRowNumber, header)))
      continue;
    other_columns_.push_back(column);
    if (speaks_of(Topic::kRecordId, header)) id_columns_.push_back(column);
  }
  for (const auto& [column, cells] : cells_by_column(log.recipe(), "only"))
    other_columns_.push_back(column);
}

void Repeats::see(const LogEntry& entry, const LogTable& log, double count) {
  has_counts_ = has_counts_ || count != 1;
  if (!entry.starts_row) return;
  const std::uint64_t slot = scrambled(entry.where() + entry.when());
  if ((slot & sample_mask_) != 0) return;
  if (&log != part_) find_columns(log);
  const auto hash = [&](int column) { return std::hash<std::string>()(entry.row.text(column)); };
  Seen row{slot, slot, 0, 0, entry.when(), &log, entry.mark.number};
  // Only the text has the seconds.
  if (entry.time.clock) row.kind += std::hash<std::string_view>()(entry.time_text);
  // A sum, since the order of the columns may differ between the parts.
  for (const int column : other_columns_) row.kind += hash(column);
  for (const int column : id_columns_) row.id += hash(column);
  for (const int column : log.count_columns()) row.content = scrambled(row.content + hash(column));
  row.content += row.kind;
  rows_.push_back(row);
  if (rows_.size() < kMostSampledRows || drop_) return;
  sample_mask_ = 2 * sample_mask_ + 1;
  std::erase_if(rows_, [&](const Seen& seen) { return (seen.slot & sample_mask_) != 0; });
}

void Repeats::mark(std::size_t copy, std::size_t original) {
  if (copies_.rows == 0) original_ = rows_[original].mark();
  copies_.add(rows_[copy].mark());
  repeated_[copy] = true;
}

bool Repeats::has_one_row_for_each_kind(std::size_t distinct) const {
  const std::size_t other_counts = distinct - count_distinct(rows_, &Seen::kind);
  return has_counts_ && 50 * other_counts <= rows_.size() - distinct;
}

void Repeats::mark_copies(bool only_every_second) {
  std::unordered_map<std::uint64_t, std::size_t> originals;
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    const auto [original, fresh] = originals.try_emplace(rows_[at].content, at);
    if (fresh) continue;
    mark(at, original->second);
    if (only_every_second) originals.erase(original);
  }
}

// As in Lempel and Ziv's compression: look up the next few rows, and grow the match both ways.
void Repeats::mark_stretches(double chance_of_match, bool seldom_equal) {
  const std::size_t size = rows_.size();
  const double beyond_chance = std::log(1e4 * std::pow(size, 2)) / -std::log(chance_of_match);
  const auto same = [&](std::size_t one, std::size_t other) {
    return rows_[one].content == rows_[other].content;
  };
  std::unordered_map<std::uint64_t, std::size_t> earlier;
  for (std::size_t at = 0, done = 0; at + kShortestStretch <= size; ++at) {
    std::uint64_t next = 0;
    for (const Seen& row : std::span(rows_).subspan(at, kShortestStretch))
      next = scrambled(next + row.content);
    const std::size_t back = at - earlier.try_emplace(next, at).first->second;
    if (at < done || back < kShortestStretch) continue;
    std::size_t from = at;
    std::size_t to = at;
    while (to < size && same(to, to - back)) ++to;
    while (from > back && at - from < kMostSampledRows && !repeated_[from - 1] &&
           same(from - 1, from - 1 - back))
      --from;
    done = to;
    const std::span<const Seen> stretch = std::span(rows_).subspan(from, to - from);
    // The rows of one time may well run in a cycle.
    const bool telling = count_distinct(stretch, &Seen::when) > 1 ||
                         (seldom_equal && count_distinct(stretch, &Seen::content) > 5);
    if (!telling || static_cast<double>(stretch.size()) < beyond_chance) continue;
    for (std::size_t copy = from; copy < to; ++copy) mark(copy, copy - back);
  }
}

void Repeats::find_rival_parts() {
  if (rows_.empty() || rows_.front().part == rows_.back().part) return;
  std::unordered_map<std::uint64_t, const LogTable*> first_in;
  std::map<const LogTable*, long long> sizes;
  for (const Seen& row : rows_) ++sizes[row.part];
  std::map<std::pair<const LogTable*, const LogTable*>, long long> shared;
  for (const Seen& row : rows_) {
    const LogTable* other = first_in.try_emplace(row.slot, row.part).first->second;
    if (other == row.part ||
        2 * ++shared[{other, row.part}] <= std::min(sizes[other], sizes[row.part]))
      continue;
    rivals_ = {other, row.part};
    return;
  }
}

void Repeats::settle() {
  find_rival_parts();
  repeated_.resize(rows_.size());
  std::unordered_map<std::uint64_t, long long> times;
  for (const Seen& row : rows_) ++times[row.content];
  if (times.size() == rows_.size() || keep_) return;
  const bool has_ids = times.size() >= 10 && count_distinct(rows_, &Seen::id) == times.size();
  if (has_ids || has_one_row_for_each_kind(times.size())) return mark_copies(false);
  double chance_of_match = 0;
  long long common = 0;
  for (const auto& [content, count] : times) {
    chance_of_match += std::pow(static_cast<double>(count) / static_cast<double>(rows_.size()), 2);
    common = std::gcd(common, count);
  }
  if (times.size() > 1) mark_stretches(chance_of_match, 5 * times.size() >= 4 * rows_.size());
  if (copies_.rows == 0 && common == 2 && times.size() >= 20) mark_copies(true);
}

bool Repeats::drops(const LogEntry& entry) {
  if (!drop_) return false;
  if (entry.starts_row) ++asked_;
  return asked_ <= repeated_.size() && repeated_[asked_ - 1];
}

void Repeats::explain(Remarks& remarks) const {
  if (copies_.rows == 0) return;
  const long long rows = copies_.rows * static_cast<long long>(sample_mask_ + 1);
  const std::string which =
      fmt::format("{}{} that repeat{} earlier ones, from {} (the same as {}) to {}",
                  sample_mask_ == 0 ? "" : "about ", counted(rows, "row"), rows == 1 ? "s" : "",
                  copies_.first.name(), original_.name(), copies_.last.name());
  if (drop_) return remarks.note("left out {}.", which);
  remarks.warn({.code = "guess", .key = "demand_file.repeats", .value = R"("drop" or "keep")"},
               "counted {}; to say whether they were entered twice,", which);
}

}  // namespace waystop
