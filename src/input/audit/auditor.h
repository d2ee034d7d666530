#pragma once

#include "input/audit/remarks.h"
#include "input/audit/row_tally.h"

namespace waystop {

/// Why a row, or part of its amount, is not used. Each is a constant, known by its address.
struct Reason {
  enum Weight {
    kNoData,   ///< Such as a heading, or what a setting rules out by name.
    kSuspect,  ///< The same, but it gets a warning.
    kTrimmed,  ///< Data that a setting leaves out. Much of it gets a warning, and never a refusal.
    kLoss,     ///< It gets a warning if the losses are large.
    kFault,    ///< A loss that gets a warning, however small.
  };

  std::string_view words;  ///< They follow "rows".
  Weight weight;
  std::string_view cure;
  std::string_view key;  ///< With `value`, as in `Fault`.
  std::string_view value;
};

/// Accounts for each row of a table, and for its amount. What is read, what is dropped and what is
/// used are counted in different places, so that a row or an amount that goes astray shows.
class Auditor {
 public:
  explicit Auditor(std::string kind, std::string measure = "")
      : audit_{"", std::move(kind), std::move(measure)} {}

  void measure_in(std::string measure) { audit_.measure = std::move(measure); }
  void begin_row(RowMark row);
  void read(double amount) { audit_.read.amount += amount; }
  void use_row() { row_is_used_ = true; }
  /// Of the present row. With no amount, that is not known.
  void drop(const Reason& reason, std::optional<double> amount = 0);
  /// Of no row in particular.
  void drop_amount(const Reason& reason, double amount);
  /// For a row that was counted as used.
  void retract(const Reason& reason, RowMark row);

  /// Adds the audit and its warnings. Throws InputError if more than `most_lost` of it is lost.
  void close(double amount_used, std::optional<double> most_lost, Remarks& remarks);

 private:
  struct Account {
    const Reason* reason;
    RowTally rows;
    double amount = 0;
    long long unmeasured = 0;  ///< Rows whose amount is not known.
  };

  Account& account_of(const Reason& reason);
  void end_row();
  [[nodiscard]] double share_lost(Reason::Weight least) const;
  void report_loss(std::optional<double> most_lost, Remarks& remarks) const;

  Audit audit_;
  std::vector<Account> accounts_;
  std::optional<RowMark> row_;
  bool row_is_used_ = false;
  bool row_is_measured_ = true;
  const Reason* row_reason_ = nullptr;
};

}  // namespace waystop
