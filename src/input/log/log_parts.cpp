#include "input/log/log_parts.h"

#include <algorithm>

#include "input/log/log_columns.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Whether the sheet has a header of which `Table` can make something.
bool has_header(const TableFile& file, const Table::Lacks& lacks) {
  try {
    return Table(file, lacks).header().row() > 0;
  } catch (const InputError&) {
    return false;
  }
}

bool has_dates(const TableFile& file) {
  return has_header(file, [](const Header& header) {
    return RowTimes::found_in(header) ? std::vector<std::string>()
                                      : std::vector<std::string>{"time"};
  });
}

}  // namespace

LogParts::LogParts(const LogSettings& settings, PlaceMatcher* customers)
    : settings_(settings), customers_(customers) {
  for (TableFile file : settings.files) {
    const std::string place =
        settings.files.size() > 1 ? place_called(file.path.stem().string()) : "";
    const std::vector<std::string> sheets =
        in_context(file.path.string(), [&] { return sheets_of(file.path); });
    if (!settings.sheets.empty()) {
      for (const std::string& sheet : settings.sheets) {
        file.sheet = sheet;
        add(file, place_called(sheet));
      }
    } else if (file.sheet.empty() && sheets.size() > 1) {
      add_sheets_that_fit(file, sheets);
    } else {
      add(file, place);
    }
  }
  if (tables_.size() == 1) return;
  for (const auto& part : tables_) {
    const TableFile& file = part->table().file();
    const std::string name = quote(file.path.filename().string());
    const std::string sheet = "sheet " + quote(file.sheet);
    part->set_name(settings.files.size() == 1 ? sheet
                                              : (file.sheet.empty() ? name : name + ", " + sheet));
  }
}

std::string LogParts::place_called(const std::string& name) const {
  return customers_ != nullptr && PlaceMatcher(*customers_).find(name) ? name : "";
}

void LogParts::add(const TableFile& file, const std::string& place) {
  tables_.push_back(std::make_unique<LogTable>(file, settings_, customers_, place));
}

// A sheet for the whole log wins over those for single places, which would count it twice.
void LogParts::add_sheets_that_fit(TableFile file, const std::vector<std::string>& sheets) {
  const std::size_t before = tables_.size();
  std::vector<std::string> unfit;
  for (const bool of_places : {false, true}) {
    const bool has_whole = tables_.size() > before;
    for (const std::string& sheet : sheets) {
      if (place_called(sheet).empty() == of_places) continue;
      file.sheet = sheet;
      const std::string place = has_whole ? "" : place_called(sheet);
      if (has_header(file, LogTable::needs(customers_, !place.empty()))) {
        add(file, place);
      } else if (!of_places && has_dates(file)) {
        unfit.push_back(quote(sheet));
      }
    }
  }
  file.sheet.clear();
  if (tables_.size() == before) add(file, "");  // To say what the nearest sheet lacks.
  passed_over_.insert(passed_over_.end(), unfit.begin(), unfit.end());
  for (std::size_t at = before + 1; at < tables_.size(); ++at) {
    joined_unasked_ = true;
    const LogTable& first = *tables_[before];
    if (first.shape() != tables_[at]->shape() || first.has_counts() != tables_[at]->has_counts())
      refuse("{}: {}", file.path.string(), rivalry(first, *tables_[at]));
  }
}

std::string LogParts::title() const {
  if (tables_.size() == 1) return tables_.front()->table().title();
  const int others = length(settings_.files) - 1;
  return settings_.files.front().path.string() +
         (others == 0 ? "" : " and " + counted(others, "more file"));
}

std::string LogParts::rivalry(const LogTable& one, const LogTable& other) const {
  const std::string first = quote(one.table().file().sheet);
  const std::string second = quote(other.table().file().sheet);
  return fmt::format(
      "the sheets {0} and {1} could each be the whole log; {2}, or to add them up, sheet = [{0}, "
      "{1}]",
      first, second, settings_.how_to_set("sheet = " + first));
}

void LogParts::explain(Remarks& remarks) const {
  if (passed_over_.empty()) return;
  remarks.warn(
      "left out sheets that have dates, but not the log's other columns: {}; give them the same "
      "header, or {}",
      first_few(passed_over_),
      settings_.how_to_set("sheet = " + quote(tables_.front()->table().file().sheet)));
}

}  // namespace waystop
