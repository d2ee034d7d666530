#include "input/log/log_settings.h"

#include "model/limits.h"

namespace waystop {
namespace {

std::optional<bool> read_flag(const Node& section, const std::string& key) {
  const std::optional<Node> node = section.find(key);
  return node ? std::optional(node->flag()) : std::nullopt;
}

std::optional<bool> read_whether_to_drop(const Node& section, const std::string& key) {
  const std::optional<std::string> word = section.text(key);
  if (!word) return std::nullopt;
  if (word != "drop" && word != "keep") section.at(key).expected(R"("drop" or "keep")");
  return word == "drop";
}

std::vector<std::string> read_list(const Node& section, const std::string& key) {
  const std::optional<Node> node = section.find(key);
  if (!node || !node->is_list()) return {};
  if (node->size() == 0) node->expected("one name or more");
  std::vector<std::string> names;
  for (const Node& item : node->items()) {
    if (std::ranges::count(names, item.text()) > 0) item.expected("each name once");
    names.push_back(item.text());
  }
  return names;
}

std::map<std::string, std::set<std::string>> read_wanted_cells(const Node& node) {
  std::map<std::string, std::set<std::string>> wanted;
  for (const std::string& header : node.keys()) {
    const Node cells = node.at(header);
    for (const Node& cell : cells.is_list() ? cells.items() : std::vector{cells})
      wanted[header].insert(lower_case(cell.label()));
    if (!wanted.contains(header)) cells.expected("one value or more");
  }
  return wanted;
}

std::map<std::string, double> read_stand_ins(const Node& node) {
  std::map<std::string, double> counts;
  for (const std::string& text : node.keys()) {
    const double count = node.at(text).number();
    if (!(count >= 0 && count <= kMaxNumber)) node.at(text).expected("a number from 0 to 1e12");
    counts[lower_case(trimmed(text))] = count;
  }
  return counts;
}

}  // namespace

std::vector<std::string> LogSettings::keys() {
  return {"skip_unknown",  "grid_km", "farthest_km",     "fill_down",   "totals",  "repeats",
          "running_total", "covers",  "skip_odd_counts", "corrections", "read_as", "only"};
}

void LogSettings::read(const Node& section) {
  sheets = read_list(section, "sheet");
  added_counts = read_list(section, "count");
  skip_unknown = read_flag(section, "skip_unknown").value_or(false);
  grid_km = section.number("grid_km");
  if (const double km = grid_km.value_or(1); km < 0.05 || km > 1000)
    section.at("grid_km").expected("a size from 0.05 to 1000");
  farthest_km = section.number("farthest_km");
  if (farthest_km.value_or(0) < 0) section.at("farthest_km").expected("a distance, 0 or more");
  if (const std::optional<Node> node = section.find("only")) only = read_wanted_cells(*node);
  fill_down = read_flag(section, "fill_down").value_or(false);
  drop_totals = read_whether_to_drop(section, "totals");
  drop_repeats = read_whether_to_drop(section, "repeats");
  running_total = read_flag(section, "running_total");
  if (const std::optional<Node> node = section.find("covers")) {
    covers = Coverage::called(node->text());
    if (!covers) node->expected(Coverage::all_names());
  }
  skip_odd_counts = read_flag(section, "skip_odd_counts").value_or(false);
  corrections = read_flag(section, "corrections").value_or(false);
  if (const std::optional<Node> node = section.find("read_as")) read_as = read_stand_ins(*node);
}

}  // namespace waystop
