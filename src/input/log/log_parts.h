#pragma once

#include <memory>

#include "input/log/log_table.h"

namespace waystop {

/// The sheets and files over which a log lies.
class LogParts {
 public:
  /// Unless the settings name sheets, takes all that have a log's columns. Sheets or files that are
  /// named after customers need no column of places, and likewise for times. Throws InputError.
  LogParts(const LogSettings& settings, PlaceMatcher* customers);

  [[nodiscard]] const std::vector<std::unique_ptr<LogTable>>& tables() const { return tables_; }
  /// For the front of an error.
  [[nodiscard]] std::string title() const;
  /// Whether several sheets were joined without the settings asking for it.
  [[nodiscard]] bool joined_unasked() const { return joined_unasked_; }
  /// A refusal's words, which name two sheets and the setting that chooses.
  [[nodiscard]] std::string rivalry(const LogTable& one, const LogTable& other) const;
  void explain(Remarks& remarks) const;

 private:
  [[nodiscard]] std::vector<TableFile> sheets_in(const TableFile& file) const;
  [[nodiscard]] std::string place_of(const TableFile& part) const;
  [[nodiscard]] PartName own_of(const TableFile& part, bool with_place) const;
  void add(const TableFile& file, const PartName& own);
  void add_sheets_that_fit(const std::vector<TableFile>& sheets);

  const LogSettings& settings_;
  PlaceMatcher* customers_;
  std::vector<std::unique_ptr<LogTable>> tables_;
  std::vector<std::string> passed_over_;  ///< Sheets that have dates, and lack something else.
  bool by_places_ = false;
  bool joined_unasked_ = false;
};

}  // namespace waystop
