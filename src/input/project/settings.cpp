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
  file.sheet = node->text("sheet").value_or("");
  file.crs = node->text("crs").value_or("");
  file.encoding = node->text("encoding").value_or(file.encoding);
  if (const std::optional<std::string> mark = node->text("decimal")) {
    if (mark != "." && mark != ",") node->at("decimal").expected(R"("." or ",")");
    file.decimal = mark->front();
  }
  if (const std::optional<Node> order = node->find("date_order"))
    file.date_order = read_date_order(*order);
  for (const std::string& key : columns) {
    if (const std::optional<std::string> header = node->text(key))
      file.columns[key] = trimmed(*header);
  }
  return file;
}

PlaceSettings read_place_settings(const Node& node) {
  const std::optional<Node> skip = node.find("skip_unknown");
  const PlaceSettings settings{skip && skip->flag(), node.number("grid_km"),
                               node.number("farthest_km")};
  if (const double km = settings.grid_km.value_or(1); km < 0.05 || km > 1000) {
    node.at("grid_km").expected("a size from 0.05 to 1000");
  }
  if (settings.farthest_km.value_or(0) < 0)
    node.at("farthest_km").expected("a distance, 0 or more");
  return settings;
}

Settings read_all(const Document& document, const std::filesystem::path& path) {
  document.check_format();
  const Node root = document.root();
  root.allow_keys({"format", "placeholders", "places", "demand", "encoding", "places_file",
                   "demand_file", "matrix_file", "calendar", "travel", "fleet", "costs", "rules",
                   "model"});
  const std::filesystem::path folder = path.parent_path();
  std::optional<TableFile> places;
  if (const std::optional<std::string> name = root.text("places")) {
    places = read_file_section(root, "places_file", place_column_keys(), {"crs"});
    places->path = folder / *name;
  }
  TableFile demand = read_file_section(
      root, "demand_file", {"place", "time", "date", "count", "lat", "lon", "point"},
      {"crs", "date_order", "skip_unknown", "grid_km", "farthest_km"});
  demand.path = folder / root.at("demand").text();
  const TableFile matrix = read_file_section(
      root, "matrix_file", {"from", "to", "time", "distance"}, {"time_unit", "distance_unit"});
  const Calendar calendar(root.at("calendar"));
  const std::optional<Node> demand_file = root.find("demand_file");
  const std::optional<Node> model = root.find("model");
  const std::optional<Node> placeholders = root.find("placeholders");
  return {path,
          document,
          places,
          demand,
          demand_file ? read_place_settings(*demand_file) : PlaceSettings(),
          calendar,
          Roads(root, folder, matrix, calendar.period_length()),
          read_fleet(root.at("fleet")),
          read_costs(root.at("costs")),
          model ? read_model(*model) : Model{},
          placeholders && placeholders->flag()};
}

}  // namespace

Settings Settings::from(const Document& document, const std::filesystem::path& path) {
  return in_context(path.string(), [&] { return read_all(document, path); });
}

Settings Settings::read(const std::filesystem::path& path) {
  return from(in_context(path.string(), [&] { return Document::read_toml(path); }), path);
}

}  // namespace waystop
