#include "input/formats/rows.h"

#include "input/formats/csv_reader.h"
#include "input/formats/geojson_reader.h"
#include "input/formats/workbook_reader.h"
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

bool is_delimited(const std::filesystem::path& path) {
  return !is_workbook(path) && !lower_case(path.extension().string()).ends_with("json");
}

std::vector<std::string> sheets_of(const std::filesystem::path& path) {
  return is_workbook(path) ? visible_sheets(path) : std::vector<std::string>{""};
}

Dialect read_rows(const TableFile& file, const RowVisitor& visit) {
  if (is_workbook(file.path)) {
    return read_sheet(file.path, file.sheet, visit);
  }
  if (!is_delimited(file.path)) return read_features(file, visit);
  TextReader reader(file.path, file.encoding);
  return read_csv(reader, file.separator, visit);
}

}  // namespace waystop
