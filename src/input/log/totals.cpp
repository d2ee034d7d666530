#include "input/log/totals.h"

#include <algorithm>
#include <cmath>

namespace waystop {
namespace {

constexpr std::size_t kEnoughProportions = 5;

bool agree(double one, double other, double tolerance = 1e-9) {
  return one > 0 && std::abs(one - other) <= tolerance * one;
}

std::uint64_t slot_of(const LogEntry& entry) { return entry.where() + entry.when(); }

}  // namespace

void Totals::Group::add(const LogEntry& entry, double count) {
  least = rows++ == 0 ? count : std::min(least, count);
  sum += count;
  if (count < largest) return;
  largest = count;
  largest_row = entry.mark;
}

bool Totals::Group::holds_its_total() const { return agree(sum, 2 * largest); }

Totals::Totals(const LogTable& log, const LogSettings& settings)
    : log_(log), settings_(settings), wanted_(log.has_counts() && settings.drop_totals != false) {
  for (const int column : log.table().unused()) columns_.push_back({column, {}});
}

void Totals::close_group() {
  if (group_.rows == 2 && !group_.holds_its_total()) has_unequal_pairs_ = true;
  if (group_.rows < 3 || group_.sum == 0) return;
  ++large_groups_;
  if (!group_.holds_its_total()) return;
  group_totals_.add(group_.largest_row);
  if (proportions_.size() < kEnoughProportions)
    proportions_.insert(std::llround(1e3 * group_.least / group_.sum));
}

void Totals::see(const LogEntry& entry, double count) {
  if (!wanted_) return;
  const std::uint64_t where = entry.where();
  if (const std::uint64_t slot = where + entry.when(); slot != group_.slot) {
    close_group();
    group_ = {slot};
  }
  const Sum before = all_;
  const double weighted = count * (1 + static_cast<double>(where % 1024) / 128);
  all_ = {all_.rows + 1, all_.plain + count, all_.weighted + weighted};
  for (auto& [column, labels] : columns_) {
    const Label label = label_of(entry.row.text(column));
    if (label == Label::kNone) continue;
    Labelled& rows = labels.at(static_cast<int>(label));
    const double above = before.rows - rows.at_last.rows;
    if (above > 0 && count > 0) {
      ++rows.checked;
      const bool may_sum =
          label == Label::kTotal || (above > 1 && (label == Label::kMention || group_.rows > 1));
      const bool ends_group = group_.rows > 1 && agree(count, group_.sum);
      if (ends_group || (may_sum && agree(count, before.plain - rows.at_last.plain))) ++rows.agreed;
    }
    rows.own = {rows.own.rows + 1, rows.own.plain + count, rows.own.weighted + weighted};
    rows.at_last = all_;
    rows.tally.add(entry.mark);
  }
  group_.add(entry, count);
}

void Totals::judge(Labelled& rows, Label label) const {
  const bool plain = label == Label::kTotal;
  const double others = all_.weighted - rows.own.weighted;
  const bool fewer = 2.5 * rows.own.rows <= all_.rows;
  // Totals that are typed by hand hold slips, and subtotals may have totals of their own.
  const auto add_up = [&](int levels) {
    return (fewer || plain) &&
           agree(rows.own.weighted, levels * others, fewer && plain ? 0.01 : 1e-9);
  };
  rows.complete = add_up(1);
  const bool most_agree = plain ? 2 * rows.agreed >= std::max(1LL, rows.checked)
                                : rows.agreed > 3 && 10 * rows.agreed >= 9 * rows.checked;
  const bool ordered = label >= Label::kMention && settings_.drop_totals == true;
  rows.are_totals =
      rows.complete || most_agree || (label >= Label::kMention && add_up(2)) || (ordered && plain);
}

void Totals::settle() {
  close_group();
  group_ = {};
  for (auto& [column, labels] : columns_) {
    for (int label = 0; label < kLabels; ++label)
      judge(labels.at(label), static_cast<Label>(label));
    const Labelled& plain = labels.back();
    if (!plain.are_totals && plain.own.rows > 0 && plain.own.rows < all_.rows) {
      doubts_.push_back(plain.tally.describe("with a word for total under " +
                                             quote(log_.table().header().cells()[column])));
    }
  }
  std::erase_if(columns_, [](const auto& column) {
    return std::ranges::none_of(
        column.second, [](const Labelled& rows) { return rows.are_totals && rows.own.rows > 0; });
  });
  all_ = {};
  const bool summed = !log_.is_wide() && columns_.empty() && group_totals_.rows >= 6 &&
                      10 * group_totals_.rows >= 9 * large_groups_;
  // Counts that always stand in one proportion, such as 2, 3 and 5, may add up by design.
  by_groups_ =
      summed && (proportions_.size() >= kEnoughProportions || settings_.drop_totals == true);
  if (by_groups_) doubts_.clear();
  if (summed && !by_groups_ && doubts_.empty())
    doubts_.push_back(
        group_totals_.describe("as large as all others of that place and time together"));
}

// All of a group goes to one place and period, so a later row can make up for an earlier one.
Totals::Share Totals::share_in_group(const LogEntry& entry, double count) {
  if (const std::uint64_t slot = slot_of(entry); slot != group_.slot) group_ = {slot};
  const auto demand = [&] {
    const bool may_hold = group_.rows > 2 || !has_unequal_pairs_;
    return may_hold && group_.holds_its_total() ? group_.largest : group_.sum;
  };
  const double before = demand();
  group_.add(entry, count);
  return {demand() - before};
}

std::optional<Totals::Share> Totals::share_of(const LogEntry& entry, double count) {
  if (by_groups_) return share_in_group(entry, count);
  bool is_total = false;
  for (auto& [column, labels] : columns_) {
    const Labelled& rows = labels.at(static_cast<int>(label_of(entry.row.text(column))));
    if (rows.are_totals && rows.complete) return std::nullopt;
    is_total = is_total || rows.are_totals;
  }
  if (!is_total) {
    all_.plain += count;
    return Share{count};
  }
  return agree(count, std::exchange(all_.plain, 0)) ? std::nullopt
                                                    : std::optional(Share{count, true});
}

void Totals::explain(Remarks& remarks) const {
  const std::string keep = settings_.how_to_set(R"(totals = "keep")");
  for (const auto& [column, labels] : columns_) {
    for (const Labelled& rows : labels) {
      if (!rows.are_totals || rows.own.rows == 0) continue;
      remarks.note("did not count twice {}; if they are no totals, {}.",
                   rows.tally.describe("of totals, as " +
                                       quote(log_.table().header().cells()[column]) + " shows"),
                   keep);
    }
  }
  if (by_groups_) {
    remarks.warn("left out {}; if they are no totals, {}",
                 group_totals_.describe("as large as all others of that place and time together"),
                 keep);
  }
  for (const std::string& doubt : doubts_) {
    remarks.warn(R"(counted {}; if they are totals, {}, and if not, totals = "keep")", doubt,
                 settings_.how_to_set(R"(totals = "drop")"));
  }
}

}  // namespace waystop
