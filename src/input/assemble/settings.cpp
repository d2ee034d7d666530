#include "input/assemble/settings.h"

#include "input/assemble/problem_keys.h"
#include "input/calendar/opening_hours.h"
#include "model/checks.h"
#include "support/numbers.h"

namespace waystop {
namespace {

std::optional<double> read_figure(const Node& section, const std::string& key) {
  const std::optional<double> value = section.number(key);
  if (!is_amount(value.value_or(0))) section.at(key).expected("a number from 0 to 1e12");
  return value;
}

/// A day is a working day, so a week of five has five.
double horizons_in(const Node& node, const TimeGrid& calendar) {
  const std::optional<Minutes> time = parse_duration(node.text());
  if (!time) node.expected(R"(a length of time such as "1d", "1w" or "365d")");
  constexpr double kWeeksInARealMonth = 52.0 / 12;
  if (calendar.is_monthly() != is_in_months(node.text()) && *time >= kWeek) {
    const double ratio =
        static_cast<double>(*time) / static_cast<double>(calendar.horizon_length());
    return calendar.is_monthly() ? ratio * 4 / kWeeksInARealMonth : ratio * kWeeksInARealMonth / 4;
  }
  const std::optional<int> periods =
      *time < calendar.horizon_length() ? calendar.periods_in(*time) : std::nullopt;
  return periods ? 1.0 * *periods / calendar.period_count()
                 : static_cast<double>(*time) / static_cast<double>(calendar.horizon_length());
}

std::vector<double> read_profile(const std::optional<Node>& node, const TimeGrid& calendar) {
  std::vector<double> weights(calendar.period_count(), 1);
  for (const std::string& when : node ? node->keys() : std::vector<std::string>()) {
    const double weight = read_figure(node.value(), when).value_or(1);
    const std::vector<bool> within =
        at_key("estimate.weights", [&] { return periods_within(calendar, when); });
    if (std::count(within.begin(), within.end(), true) == 0) {
      refuse(bad_value("estimate.weights"),
             "estimate.weights: {} holds no whole period; use such as {}", quote(when),
             quote(calendar.period_names()[0]));
    }
    for (int t = 0; t < length(weights); ++t) weights[t] *= within[t] ? weight : 1;
  }
  const double total = sum(weights);
  if (!(total > 0 && total < kInfinity))
    refuse(bad_value("estimate.weights"),
           "estimate.weights leaves no period any demand; use factors such as 0.5 or 2");
  std::vector<double> profile(calendar.window_count());
  for (int t = 0; t < length(weights); ++t)
    profile[t / calendar.periods_in_window()] += weights[t] / total;
  return profile;
}

std::optional<double> read_share(const Node& section, const std::string& key) {
  const std::optional<double> share = section.number(key);
  if (share && !(*share >= 0 && *share <= 1))
    section.at(key).expected("a share from 0 to 1, such as 0.2 for 20%");
  return share;
}

Estimate read_estimate(const std::optional<Node>& node, const TimeGrid& calendar) {
  if (!node) return {.profile = read_profile(node, calendar)};
  node->allow_keys({"rate", "hourly", "expected", "per", "unsure", "weights"});
  const std::optional<Node> per = node->find("per");
  return {read_figure(*node, "rate"),
          read_figure(*node, "hourly"),
          read_figure(*node, "expected"),
          read_share(*node, "unsure"),
          per ? horizons_in(*per, calendar) : 1,
          read_profile(node->find("weights"), calendar)};
}

Recipes read_recipes(const Node& root, const std::filesystem::path& folder) {
  // No release before recipes had this key. In such a project, a table with no section is new.
  const bool has_recipes = TableRecipe(TableKind::kPlaces, "", root).has("repeats");
  const auto recipes = [&](TableKind kind, const std::optional<Node>& names) {
    TableRecipe section(kind, "", root);
    section.is_new = section.must_settle = has_recipes && !root.find(TableRecipe::section_of(kind));
    const bool is_list =
        names && names->is_list() && (kind == TableKind::kLog || kind == TableKind::kRoads);
    std::vector<TableRecipe> found;
    if (!names) return found;
    for (const Node& name : is_list ? names->items() : std::vector{*names}) {
      if (std::ranges::count(found, folder / name.text(), &TableRecipe::path) > 0)
        name.expected("each file once");
      found.emplace_back(section).path = folder / name.text();
    }
    if (found.empty() && kind == TableKind::kLog) names->expected("the name of a file, or several");
    return found;
  };
  const std::optional<Node> places =
      root.find(root.find("places") || root.find("demand") ? "places" : "timetable");
  const std::optional<Node> travel = root.find("travel");
  const bool needs_log = !places || TableRecipe(TableKind::kLog, "", root).has("timetable");
  return {recipes(TableKind::kPlaces, places),
          recipes(TableKind::kLog, needs_log ? root.at("demand") : root.find("demand")),
          recipes(TableKind::kTimetable, root.find("timetable")),
          recipes(TableKind::kRoads, travel ? travel->find("matrix") : travel),
          recipes(TableKind::kCodes, root.find("codes"))};
}

Particulars read_particulars(const Node& root, const TimeGrid& calendar) {
  Particulars own{.holidays = calendar.holidays(),
                  .makes_up_holidays = calendar.makes_up_holidays()};
  if (const std::optional<Node> service = root.find("service")) {
    service->allow_keys({"name", "contact"});
    own.service = service->text("name").value_or("");
    own.contact = service->text("contact").value_or("");
  }
  const std::optional<Node> absences = root.at("calendar").find("off_road");
  for (const Node& node : absences ? absences->items() : std::vector<Node>()) {
    node.allow_keys({"unit", "from", "until"});
    own.off_road.push_back(
        {node.at("unit").label(), read_day(node.at("from")), read_day(node.at("until"))});
    if (own.off_road.back().until < own.off_road.back().from)
      node.at("until").expected("a day that is not before the first");
  }
  return own;
}

/// `init` writes "?" where the files leave a choice.
void refuse_open_choices(const Node& table) {
  for (const std::string& key : table.keys()) {
    const std::optional<Node> node = table.find(key);
    if (node && node->is_text() && node->text() == "?")
      refuse({.code = "open-question", .key = node->path()},
             R"({} is still "?"; the remark beside it says what to put there)", node->path());
    if (node && node->is_table() && table.path().empty()) refuse_open_choices(*node);
  }
}

Settings read_all(const Document& document, const std::filesystem::path& path) {
  document.check_format();
  const Node root = document.root();
  root.allow_keys({"format",         "placeholders", "places",    "demand",      "timetable",
                   "areas",          "encoding",     "most_lost", "places_file", "demand_file",
                   "timetable_file", "matrix_file",  "calendar",  "travel",      "fleet",
                   "costs",          "rules",        "model",     "paper",       "estimate",
                   "goal",           "money",        "reach",     "standard",    "fairness",
                   "buildings",      "map",          "codes",     "codes_file",  "positions",
                   "candidates",     "service",      "reviews"});
  refuse_open_choices(root);
  const Recipes recipes = read_recipes(root, path.parent_path());
  const TimeGrid calendar(root.at("calendar"), path.parent_path());
  const std::optional<Node> model = root.find("model");
  const std::optional<Node> paper = root.find("paper");
  const Roads roads(root, calendar.period_length());
  const Question question(root, calendar);
  return {path,
          document,
          recipes,
          calendar,
          roads,
          Locator(root),
          read_particulars(root, calendar),
          read_estimate(root.find("estimate"), calendar),
          question,
          read_fleet(question.fleet()),
          read_costs(question.costs()),
          model ? read_model(*model) : Model{},
          paper ? read_paper_options(*paper) : PaperOptions{},
          root.find("placeholders") && root.at("placeholders").flag(),
          read_share(root, "most_lost")};
}

}  // namespace

Settings Settings::from(const Document& document, const std::filesystem::path& path) {
  return in_file(path.string(), [&] { return read_all(document, path); });
}

Settings Settings::read(const std::filesystem::path& path) {
  return from(in_file(path.string(), [&] { return Document::read_toml(path); }), path);
}

}  // namespace waystop
