#include "input/audit/auditor.h"

#include <cmath>

namespace waystop {
namespace {

constexpr double kLossToWarnOf = 0.02;
constexpr Reason kNoReason{"that were not accounted for", Reason::kFault, "please report this"};

}  // namespace

Auditor::Account& Auditor::account_of(const Reason& reason) {
  const auto found = std::ranges::find(accounts_, &reason, &Account::reason);
  return found == accounts_.end() ? accounts_.emplace_back(Account{&reason}) : *found;
}

void Auditor::begin_row(RowMark row) {
  end_row();
  ++audit_.read.rows;
  row_ = row;
  row_is_used_ = false;
  row_is_measured_ = true;
  row_reason_ = nullptr;
}

void Auditor::end_row() {
  if (!row_) return;
  if (row_is_used_) {
    ++audit_.used.rows;
  } else {
    Account& account = account_of(row_reason_ == nullptr ? kNoReason : *row_reason_);
    account.rows.add(*row_);
    account.unmeasured += row_is_measured_ ? 0 : 1;
  }
  row_.reset();
}

void Auditor::drop(const Reason& reason, std::optional<double> amount) {
  row_reason_ = &reason;
  row_is_measured_ = amount.has_value();
  drop_amount(reason, amount.value_or(0));
}

void Auditor::drop_amount(const Reason& reason, double amount) {
  if (amount != 0) account_of(reason).amount += amount;
}

void Auditor::retract(const Reason& reason, RowMark row) {
  end_row();
  --audit_.used.rows;
  account_of(reason).rows.add(row);
}

// A row whose amount is not known is taken to be as large as the others.
double Auditor::share_lost(Reason::Weight least) const {
  const bool by_amount = !audit_.measure.empty() && audit_.used.amount > 0;
  const auto rows_used = static_cast<double>(audit_.used.rows);
  const double used = by_amount ? audit_.used.amount : rows_used;
  double lost = 0;
  for (const Account& account : accounts_) {
    if (account.reason->weight < least) continue;
    lost += by_amount ? std::max(0.0, account.amount) +
                            account.unmeasured * used / std::max(1.0, rows_used)
                      : static_cast<double>(account.rows.rows);
  }
  return lost > 0 ? lost / (lost + used) : 0;
}

void Auditor::report_loss(std::optional<double> most_lost, Remarks& remarks) const {
  const double share = audit_.share_lost;
  const bool stops = share_lost(Reason::kLoss) > most_lost.value_or(1) + 1e-9;
  if (share <= kLossToWarnOf && !stops) return;
  std::vector<std::string> causes;
  for (const Audit::Part& part : audit_.dropped) {
    if (!part.lost || (part.rows == 0 && part.amount <= 0)) continue;
    const std::string amount = fmt::format("{} {}", grouped(part.amount), audit_.measure);
    causes.push_back(part.rows == 0 ? fmt::format("{} {}", amount, part.reason)
                                    : fmt::format("{} {}, from row {}", counted(part.rows, "row"),
                                                  part.reason, part.first_row));
  }
  Fault loss{.code = "loss",
             .text = fmt::format("{:.0f}% of the {} {} left out: {}", 100 * share,
                                 audit_.measure.empty() ? "rows" : audit_.measure,
                                 stops ? "would be" : "are", first_few(causes, ", and "))};
  if (!stops) return remarks.warn(std::move(loss));
  loss.cure = "mend that, or to go on without them,";
  loss.key = "most_lost";
  loss.value = fmt::format("{:g}", std::ceil(20 * share) / 20);
  remarks.refuse_loss(std::move(loss));
}

void Auditor::close(double amount_used, std::optional<double> most_lost, Remarks& remarks) {
  end_row();
  audit_.used.amount = amount_used;
  audit_.share_lost = share_lost(Reason::kTrimmed);
  for (const auto& [reason, rows, amount, unmeasured] : accounts_) {
    if (rows.rows == 0 && std::abs(amount) < 1e-9) continue;
    audit_.dropped.push_back({std::string(reason->words), rows.rows, amount, rows.first.number,
                              reason->weight >= Reason::kTrimmed});
    if (rows.rows == 0 || (reason->weight != Reason::kSuspect && reason->weight != Reason::kFault))
      continue;
    remarks.warn({.code = "left-out",
                  .key = std::string(reason->key),
                  .value = std::string(reason->value),
                  .text = "left out " + rows.describe(reason->words),
                  .cure = std::string(reason->cure)});
  }
  report_loss(most_lost, remarks);
  remarks.add(audit_);
}

}  // namespace waystop
