#include "input/decode/recipe.h"

#include <array>

#include "input/cells/coverage.h"
#include "input/cells/recurrence.h"
#include "model/limits.h"
#include "model/projection.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Check = void (*)(const Node&);

void is_flag(const Node& node) { std::ignore = node.flag(); }
void is_text(const Node& node) { std::ignore = node.text(); }

void is_names(const Node& node) {
  if (!node.is_list()) return is_text(node);
  std::set<std::string> names;
  for (const Node& item : node.items()) {
    if (!names.insert(item.text()).second) item.expected("each name once");
  }
  if (names.empty()) node.expected("one name or more");
}

void is_one_of(const Node& node, const std::vector<std::string>& words) {
  if (std::ranges::count(words, lower_case(node.text())) > 0) return;
  std::vector<std::string> quoted;
  for (const std::string& word : words) quoted.push_back(quote(word));
  node.expected(first_few(quoted, " or "));
}

void is_within(const Node& node, double least, double most) {
  if (!(node.number() >= least && node.number() <= most))
    node.expected(fmt::format("a number from {:g} to {:g}", least, most));
}

void is_numbers_by_name(const Node& node) {
  for (const std::string& name : node.keys()) is_within(node.at(name), 0, kMaxNumber);
}

void is_cells_by_column(const Node& node) {
  for (const std::string& name : node.keys()) {
    const Node cells = node.at(name);
    if (cells.is_list() && cells.size() == 0) cells.expected("one value or more");
    for (const Node& cell : cells.is_list() ? cells.items() : std::vector{cells})
      std::ignore = cell.label();
  }
}

void is_frequency(const Node& node) {
  const auto said = Recurrence::parse(node.text(), Recurrence::Numbers::kInterval);
  if (!said || said->interval == 0)
    node.expected(R"(such as "weekly", "every 4 weeks" or "monthly")");
}

struct Option {
  std::string_view key;
  std::string_view kinds;  ///< Their initials: places, log, timetable, roads, codes.
  Check check;
};

/// Every key but those that name one column. docs/recipes.md explains them.
constexpr auto kOptions = std::to_array<Option>({
    {"sheet", "ptrc", is_text},
    {"sheet", "l", is_names},
    {"encoding", "pltrc", is_text},
    {"separator", "pltrc",
     [](const Node& node) {
       is_one_of(node, {",", ";", "\t", "|"});
     }},
    {"decimal", "pltrc",
     [](const Node& node) {
       is_one_of(node, {".", ","});
     }},
    {"scale", "pltrc", is_numbers_by_name},
    {"crs", "pltc",
     [](const Node& node) {
       epsg_code(node.text()) || node.text().empty()
           ? void()
           : node.expected(R"(a code such as "EPSG:27700")");
     }},
    {"swapped", "pltc", is_flag},
    {"east_first", "pltc", is_flag},
    {"only", "plt", is_cells_by_column},
    {"except", "plt", is_cells_by_column},
    {"open", "p", is_names},
    {"repeats", "p", is_flag},
    {"names", "p",
     [](const Node& node) {
       is_one_of(node, {"full", "short", "numbered"});
     }},
    {"date_order", "lt",
     [](const Node& node) {
       is_one_of(node, {"dmy", "mdy", "ymd"});
     }},
    {"afternoons", "lt", is_flag},
    {"skip_unknown", "lt", is_flag},
    {"count", "l", is_names},
    {"across", "l",
     [](const Node& node) {
       is_one_of(node, {"", "places", "times", "weekdays", "hours", "days"});
     }},
    {"place_from_name", "l", is_flag},
    {"time_from_name", "l", is_flag},
    {"fill_down", "lt", is_flag},
    {"running_total", "l", is_flag},
    {"runs_down", "l", is_flag},
    {"corrections", "l", is_flag},
    {"skip_odd_counts", "l", is_flag},
    {"read_as", "l", is_numbers_by_name},
    {"covers", "l",
     [](const Node& node) {
       Coverage::called(node.text()) ? void() : node.expected(Coverage::all_names());
     }},
    {"totals", "l",
     [](const Node& node) {
       is_one_of(node, {"drop", "keep"});
     }},
    {"total_rows", "l",
     [](const Node& node) {
       node.is_text() ? is_one_of(node, {"none", "largest"}) : is_cells_by_column(node);
     }},
    {"subtotal_rows", "l", is_cells_by_column},
    {"repeats", "l",
     [](const Node& node) {
       is_one_of(node, {"drop", "keep"});
     }},
    {"grid_km", "l", [](const Node& node) { is_within(node, 0.05, 1000); }},
    {"farthest_km", "l", [](const Node& node) { is_within(node, 0, kMaxNumber); }},
    {"timetable", "l", is_text},
    {"across", "t", is_names},
    {"every", "t", is_frequency},
    {"stay", "t",
     [](const Node& node) {
       parse_duration(node.text()) ? void() : node.expected(R"(a time such as "30m")");
     }},
    {"day_from_start", "t", is_flag},
    {"skip_odd_rows", "t", is_flag},
    {"time_unit", "r",
     [](const Node& node) {
       time_unit_in(node.text()) ? void() : node.expected(R"("seconds", "minutes" or "hours")");
     }},
    {"distance_unit", "r",
     [](const Node& node) {
       distance_unit_in(node.text()) ? void() : node.expected(R"("m", "km" or "miles")");
     }},
});

void check_section(const Node& section, TableKind kind) {
  std::map<std::string, Check> checks;
  for (const std::string& key : column_keys(kind)) checks[key] = is_text;
  const char initial = std::string_view("pltrc").at(static_cast<int>(kind));
  for (const Option& option : kOptions) {
    if (option.kinds.find(initial) != std::string_view::npos)
      checks[std::string(option.key)] = option.check;
  }
  std::vector<std::string> keys;
  for (const auto& [key, check] : checks) keys.push_back(key);
  section.allow_keys(keys);
  for (const std::string& key : section.keys()) checks.at(key)(section.at(key));
}

}  // namespace

std::string TableRecipe::section_of(TableKind kind) {
  constexpr std::array kSections = {
      "places_file", "demand_file", "timetable_file", "matrix_file", "codes_file", "", ""};
  return kSections.at(static_cast<int>(kind));
}

TableRecipe::TableRecipe(TableKind kind, std::filesystem::path path, const Node& root)
    : TableRecipe(kind, std::move(path)) {
  if (const std::optional<Node> section = root.find(section_of(kind))) {
    check_section(*section, kind);
    values_ = section->json();
  }
  if (const std::optional<std::string> encoding = root.text("encoding"))
    values_.emplace("encoding", *encoding);
  has_scales_ = has("scale");
}

bool TableRecipe::is_given(const std::string& key) const {
  return has(key) && std::ranges::count(choices, key, &Choice::key) == 0;
}

std::optional<Node> TableRecipe::find(const std::string& key) const {
  return Node(values_, section_of(kind)).find(key);
}

std::string TableRecipe::text(const std::string& key) const {
  return has(key) && values_[key].is_string() ? std::string(values_[key]) : "";
}

std::vector<std::string> TableRecipe::list(const std::string& key) const {
  if (has(key) && values_[key].is_array()) return values_[key];
  return text(key).empty() ? std::vector<std::string>() : std::vector{text(key)};
}

bool TableRecipe::flag(const std::string& key) const { return has(key) && values_[key] == true; }

std::optional<double> TableRecipe::number(const std::string& key) const {
  return Node(values_, "").number(key);
}

int TableRecipe::column_called(const std::string& name, const std::string& key) const {
  const std::string wanted = lower_case(trimmed(name));
  const auto found = std::ranges::find(header, wanted, lower_case);
  if (found == header.end()) {
    refuse(fault("no-column", key), "there is no column {}; correct {}.{}, perhaps to {}",
           quote(name), section_of(kind), key, quote(nearest(name, header)));
  }
  if (std::ranges::count(header, wanted, lower_case) > 1) {
    Fault twins = fault("bad-header");
    twins.row = header_row;
    refuse(twins, "two columns are called {}; rename one", quote(*found));
  }
  return static_cast<int>(found - header.begin());
}

std::vector<int> TableRecipe::columns(const std::string& key) const {
  std::vector<int> found;
  for (const std::string& name : list(key)) found.push_back(column_called(name, key));
  return found;
}

int TableRecipe::column(const std::string& key) const {
  return text(key).empty() ? kNoColumn : column_called(text(key), key);
}

std::vector<std::string> TableRecipe::named_columns() const {
  std::vector<std::string> names;
  for (const std::string& key : column_keys(kind)) {
    for (const std::string& name : list(key)) names.push_back(lower_case(trimmed(name)));
  }
  for (const char* key : {"only", "except"}) {
    for (const std::string& name : has(key) ? find(key).value().keys() : std::vector<std::string>())
      names.push_back(lower_case(name));
  }
  return names;
}

std::vector<int> TableRecipe::free_columns() const {
  const std::vector<std::string> named = named_columns();
  std::vector<int> free;
  for (int at = 0; at < length(header); ++at) {
    if (!header[at].empty() && std::ranges::count(named, lower_case(header[at])) == 0)
      free.push_back(at);
  }
  return free;
}

TableFile TableRecipe::file() const {
  return {path,
          sheet,
          text("encoding"),
          text("separator")[0],
          epsg_code(text("crs")),
          std::ranges::count(named_columns(), "id") > 0};
}

DateOrder TableRecipe::date_order() const {
  const std::string order = lower_case(text("date_order"));
  return order == "mdy" ? kMonthFirst : (order == "ymd" ? kYearFirst : kDayFirst);
}

double TableRecipe::scale_of(int column) const {
  return has_scales_ && column != kNoColumn ? values_["scale"].value(header[column], 1.0) : 1;
}

void TableRecipe::choose(const std::string& key, nlohmann::json value, std::string remark) {
  if (has(key)) return;
  values_[key] = value;
  has_scales_ = has("scale");
  choices.push_back({key, std::move(value), std::move(remark)});
}

void TableRecipe::assume(const std::string& key, nlohmann::json value, const std::string& doubt,
                         const std::string& rival) {
  if (has(key)) return;
  choose(key, std::move(value), doubt + ": is that right?");
  doubts.push_back(worded(fault("guess", key, rival), "{}; if that is wrong,", doubt));
}

void TableRecipe::ask(const std::string& key, const std::vector<nlohmann::json>& values,
                      const std::string& question) {
  if (has(key)) return;
  std::vector<std::string> rivals;
  for (const nlohmann::json& value : values) rivals.push_back(in_toml(value));
  const std::string answers = values.empty() ? R"("its header")" : first_few(rivals, " or ");
  choose(key, values.empty() ? "" : values.front(),
         values.empty() ? question : question + ": " + answers);
  choices.back().open = true;
  if (!is_new || must_settle || values.empty())
    refuse(fault(values.empty() ? "no-column" : "ambiguous", key, answers), "{}", question);
}

Fault TableRecipe::fault(const std::string& code, const std::string& key,
                         const std::string& value) const {
  const bool can_be_set = !key.empty() && kind != TableKind::kSchedule;
  return {.code = code,
          .file = path.string(),
          .sheet = sheet,
          .key = can_be_set ? section_of(kind) + "." + key : "",
          .value = can_be_set ? value : ""};
}

}  // namespace waystop
