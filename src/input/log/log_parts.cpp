#include "input/log/log_parts.h"

#include <algorithm>

#include "input/log/log_columns.h"
#include "support/numbers.h"

namespace waystop {
namespace {

bool has_dates(const TableFile& file) {
  return has_header(file, [](const Header& header) {
    return std::vector<std::string>(RowTimes::found_in(header) ? 0 : 1, "time");
  });
}

}  // namespace

LogParts::LogParts(const LogSettings& settings, PlaceMatcher* customers)
    : settings_(settings), customers_(customers) {
  std::vector<std::vector<TableFile>> books;
  int named_after_places = 0;
  for (const TableFile& file : settings.files) {
    books.push_back(sheets_in(file));
    for (const TableFile& part : books.back()) named_after_places += place_of(part).empty() ? 0 : 1;
  }
  by_places_ = named_after_places > 1;
  for (const std::vector<TableFile>& sheets : books) {
    if (sheets.size() > 1 && settings.sheets.empty()) {
      add_sheets_that_fit(sheets);
    } else {
      for (const TableFile& sheet : sheets) add(sheet, own_of(sheet, true));
    }
  }
  if (tables_.size() == 1) return;
  for (const auto& part : tables_) {
    const TableFile& file = part->table().file();
    const std::string name = quote(file.path.filename().string());
    const std::string sheet = "sheet " + quote(file.sheet);
    part->set_name(settings.files.size() == 1
                       ? sheet
                       : (file.sheet.empty() ? name : fmt::format("{}, {}", name, sheet)));
  }
}

std::vector<TableFile> LogParts::sheets_in(const TableFile& file) const {
  std::vector<std::string> names = settings_.sheets;
  if (names.empty() && file.sheet.empty())
    names = in_context(file.path.string(), [&] { return sheets_of(file.path); });
  if (names.empty()) return {file};
  std::vector<TableFile> sheets;
  for (const std::string& name : names) sheets.emplace_back(file).sheet = name;
  return sheets;
}

std::string LogParts::place_of(const TableFile& part) const {
  if (customers_ == nullptr) return "";
  const std::string place = place_in_name(name_of_part(part), *customers_);
  return place.empty() ? place_in_name(name_of_part({part.path}), *customers_) : place;
}

PartName LogParts::own_of(const TableFile& part, bool with_place) const {
  PartName own{by_places_ && with_place ? place_of(part) : "", time_in_name(name_of_part(part))};
  own.needs_time =
      own.time && !has_dates(part) && !has_header(part, LogTable::needs(customers_, own));
  return own;
}

void LogParts::add(const TableFile& file, const PartName& own) {
  tables_.push_back(std::make_unique<LogTable>(file, settings_, customers_, own));
}

// A sheet for the whole log wins over those for single places, which would count it twice.
void LogParts::add_sheets_that_fit(const std::vector<TableFile>& sheets) {
  const std::size_t before = tables_.size();
  std::vector<std::string> unfit;
  for (const bool of_places : {false, true}) {
    const bool has_whole = tables_.size() > before;
    for (const TableFile& sheet : sheets) {
      if (place_of(sheet).empty() == of_places) continue;
      const PartName own = own_of(sheet, !has_whole);
      if (has_header(sheet, LogTable::needs(customers_, own))) {
        add(sheet, own);
      } else if (!of_places && has_dates(sheet)) {
        unfit.push_back(quote(sheet.sheet));
      }
    }
  }
  TableFile file = sheets.front();
  file.sheet.clear();
  if (tables_.size() == before) add(file, {});  // To say what the nearest sheet lacks.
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
