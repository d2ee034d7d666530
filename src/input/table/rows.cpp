#include "input/table/rows.h"

#include "input/table/csv_reader.h"
#include "input/table/geojson_reader.h"
#include "input/table/workbook_reader.h"
#include "support/file.h"
#include "support/text.h"

namespace waystop {
namespace {

bool is_workbook(const std::filesystem::path& path) {
  std::string start(4, ' ');
  open_to_read(path).read(start.data(), 4);
  if (start == "\xD0\xCF\x11\xE0") {
    refuse("this is an old or password-protected Excel file; save it as a plain .xlsx, or as CSV");
  }
  return start == "PK\x03\x04";
}

}  // namespace

std::string TableFile::how_to_set(std::string_view setting) const {
  if (section.empty()) return fmt::format("name it in a problem.toml, and there set {}", setting);
  return fmt::format("set {} under [{}] in problem.toml", setting, section);
}

std::vector<std::string> sheets_of(const std::filesystem::path& path) {
  return is_workbook(path) ? visible_sheets(path) : std::vector<std::string>{""};
}

Dialect read_rows(const TableFile& file, const RowVisitor& visit) {
  if (is_workbook(file.path)) {
    return read_sheet(file.path, file.sheet, visit);
  }
  if (lower_case(file.path.extension().string()).ends_with("json")) {
    return read_features(file, visit);
  }
  TextReader reader(file.path, file.encoding);
  const std::string_view start = reader.next();
  return read_csv(start, reader, find_separator(start), visit);
}

}  // namespace waystop
