#include "input/project/settings.h"

#include "input/project/places.h"

namespace waystop {
namespace {

DateOrder read_date_order(const Node& node) {
  const std::string order = lower_case(node.text());
  if (order == "dmy") return kDayFirst;
  if (order == "mdy") return kMonthFirst;
  if (order != "ymd") node.expected(R"("dmy", "mdy" or "ymd")");
  return kYearFirst;
}

/// A section such as `[places_file]`, without the path.
TableFile read_file_section(const Node& root, const std::string& section,
                            const std::vector<std::string>& columns,
                            std::vector<std::string> keys = {}) {
  TableFile file{.section = section, .encoding = root.text("encoding").value_or("")};
  const std::optional<Node> node = root.find(section);
  if (!node) return file;
  keys.insert(keys.end(), {"sheet", "encoding", "decimal"});
  keys.insert(keys.end(), columns.begin(), columns.end());
  node->allow_keys(keys);
  // A log may have lists of these, which its own settings take.
  const auto one_name = [&](const std::string& key) {
    const bool may_list = section == "demand_file" && (key == "sheet" || key == "count");
    return may_list && node->find(key) && node->at(key).is_list() ? std::nullopt : node->text(key);
  };
  file.sheet = one_name("sheet").value_or("");
  file.crs = node->text("crs").value_or("");
  file.encoding = node->text("encoding").value_or(file.encoding);
  if (const std::optional<std::string> mark = node->text("decimal")) {
    if (mark != "." && mark != ",") node->at("decimal").expected(R"("." or ",")");
    file.decimal = mark->front();
  }
  if (const std::optional<Node> order = node->find("date_order"))
    file.date_order = read_date_order(*order);
  for (const std::string& key : columns) {
    if (const std::optional<std::string> header = one_name(key))
      file.columns[key] = trimmed(*header);
  }
  return file;
}

LogSettings read_log_settings(const Node& root, const std::filesystem::path& folder) {
  std::vector<std::string> keys = LogSettings::keys();
  keys.insert(keys.end(), {"crs", "date_order", "timetable"});
  TableFile file = read_file_section(
      root, "demand_file", {"place", "time", "date", "count", "lat", "lon", "point"}, keys);
  LogSettings log;
  if (const std::optional<Node> section = root.find("demand_file")) {
    log.read(*section);
    if (const auto name = section->text("timetable")) log.timetable = folder / *name;
  }
  if (!root.find("demand") && root.find("places") && !log.timetable) {
    log.files = {file};
    return log;
  }
  const Node names = root.at("demand");
  for (const Node& name : names.is_list() ? names.items() : std::vector{names}) {
    file.path = folder / name.text();
    if (std::ranges::count(log.files, file.path, &TableFile::path) > 0)
      name.expected("each file once");
    log.files.push_back(file);
  }
  if (log.files.empty()) names.expected("the name of a file, or several");
  return log;
}

/// `init` writes "?" where the files leave a choice.
void refuse_open_choices(const Node& table) {
  for (const std::string& key : table.keys()) {
    const std::optional<Node> node = table.find(key);
    if (node && node->is_text() && node->text() == "?")
      refuse(R"({} is still "?"; the remark beside it says what to put there)", node->path());
    if (node && node->is_table() && table.path().empty()) refuse_open_choices(*node);
  }
}

Settings read_all(const Document& document, const std::filesystem::path& path) {
  document.check_format();
  const Node root = document.root();
  root.allow_keys({"format", "placeholders", "places", "demand", "areas", "encoding", "places_file",
                   "demand_file", "matrix_file", "calendar", "travel", "fleet", "costs", "rules",
                   "model", "paper", "estimate"});
  refuse_open_choices(root);
  const std::filesystem::path folder = path.parent_path();
  std::optional<TableFile> places;
  if (const std::optional<std::string> name = root.text("places")) {
    places = read_file_section(root, "places_file", place_column_keys(), {"crs"});
    places->path = folder / *name;
  }
  const LogSettings log = read_log_settings(root, folder);
  const TableFile matrix = read_file_section(
      root, "matrix_file", {"from", "to", "time", "distance"}, {"time_unit", "distance_unit"});
  const Calendar calendar(root.at("calendar"));
  const std::optional<Node> model = root.find("model");
  const std::optional<Node> paper = root.find("paper");
  const std::optional<Node> placeholders = root.find("placeholders");
  return {path,
          document,
          places,
          log,
          calendar,
          Roads(root, folder, matrix, calendar.period_length()),
          read_fleet(root.at("fleet")),
          read_costs(root.at("costs")),
          model ? read_model(*model) : Model{},
          paper ? read_paper_options(*paper) : PaperOptions{},
          placeholders && placeholders->flag(),
          Estimate(root.find("estimate"), calendar)};
}

}  // namespace

Settings Settings::from(const Document& document, const std::filesystem::path& path) {
  return in_context(path.string(), [&] { return read_all(document, path); });
}

Settings Settings::read(const std::filesystem::path& path) {
  return from(in_context(path.string(), [&] { return Document::read_toml(path); }), path);
}

}  // namespace waystop
