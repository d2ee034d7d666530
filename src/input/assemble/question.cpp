#include "input/assemble/question.h"

#include "input/audit/remarks.h"
#include "input/cells/catalogue.h"
#include "model/checks.h"
#include "model/demand_summary.h"
#include "model/model_choice.h"
#include "model/unit_types.h"
#include "support/from_text.h"
#include "support/numbers.h"

namespace waystop {
namespace {

constexpr Minutes kYear = 52 * kWeek;
constexpr std::size_t kLongestCurrency = 12;

double read_amount(const Node& node) {
  if (!is_amount(node.number())) node.expected("a number from 0 to 1e12");
  return node.number();
}

/// 0.9 or "90%".
double read_percentage(const Node& node) {
  double share = -1;
  if (const std::string text = node.as_cell(); node.is_text() && text.ends_with('%')) {
    const std::string_view digits = trimmed(std::string_view(text).substr(0, text.size() - 1));
    if (!all_from_text(digits, share)) share = -1;
    share /= 100;
  } else if (!node.is_text()) {
    share = node.number();
  }
  if (!(share >= 0 && share <= 1)) node.expected(R"(a share such as 0.9 or "90%")");
  return share;
}

/// Of the fleet, and of each of its types or vans.
nlohmann::json by_the_horizon(const Node& node, double horizons_a_year) {
  nlohmann::json keys = node.json();
  if (!node.is_table()) return keys;
  if (const std::optional<Node> yearly = node.find("yearly_cost")) {
    if (node.find("unit_cost"))
      refuse(bad_value(yearly->path()), "{} says what unit_cost does; drop one of them",
             yearly->path());
    keys["unit_cost"] = read_amount(*yearly) / horizons_a_year;
    keys.erase("yearly_cost");
  }
  for (const char* key : {"types", "vans"}) {
    const std::optional<Node> list = node.find(key);
    for (int at = 0; list && list->is_list() && at < list->size(); ++at)
      keys[key][at] = by_the_horizon(list->at(at), horizons_a_year);
  }
  return keys;
}

/// So that the average person counts 1, whatever the unit of the column.
void scale_need(Problem& problem) {
  const Matrix<double> mean = summarise(problem.demand).mean;
  double weighted = 0;
  for (int cell = 0; cell < length(mean.cells()); ++cell)
    weighted += mean.cells()[cell] * problem.customers[cell % mean.columns()].priority;
  if (weighted == 0)
    refuse(bad_value("places_file.need"),
           "the need is 0 wherever there is demand; name another column");
  for (Customer& customer : problem.customers) customer.priority *= sum(mean.cells()) / weighted;
}

}  // namespace

Question::Question(const Node& root, const TimeGrid& calendar) {
  read_money(root, calendar);
  fleet_ = by_the_horizon(root.at("fleet"), money_.horizons_a_year);
  if (root.at("fleet").is_table())
    yearly_cost_ = root.at("fleet").number("yearly_cost").value_or(0);
  if (const std::optional<Node> standard = root.find("standard");
      standard && !standard->keys().empty()) {
    standard->allow_keys({"served", "reached"});
    standard_.emplace();
    if (standard->find("served")) standard_->served = read_percentage(standard->at("served"));
    if (standard->find("reached")) standard_->reached = read_percentage(standard->at("reached"));
  }
  if (const std::optional<Node> reach = root.find("reach"); reach && !reach->keys().empty())
    read_reach(*reach);
  read_costs(root);
  if (const std::optional<Node> level = root.find("fairness"))
    fairness_ = at_key("fairness", [&] { return parse_fairness(level->as_cell()); });
  if (const std::optional<Node> buildings = root.find("buildings")) {
    buildings->allow_keys({"capacity"});
    if (buildings->find("capacity")) building_capacity_ = read_amount(buildings->at("capacity"));
  }
}

void Question::read_money(const Node& root, const TimeGrid& calendar) {
  const Minutes horizon = calendar.horizon_length();
  spans_days_ = horizon > kDay;
  const double worked =
      horizon < kWeek ? static_cast<double>(calendar.working_time().days.count()) / 7 : 1;
  money_.horizons_a_year = worked * static_cast<double>(kYear) / static_cast<double>(horizon);
  if (calendar.is_monthly()) money_.horizons_a_year = 12;
  const std::optional<Node> node = root.find("money");
  if (!node) return;
  node->allow_keys({"currency", "budget"});
  money_.is_yearly = true;
  money_.currency = node->text("currency").value_or("");
  if (money_.currency.size() > kLongestCurrency)
    node->at("currency").expected(R"(a sign or a code, such as "€" or "USD")");
  if (node->find("budget")) budget_ = read_amount(node->at("budget")) / money_.horizons_a_year;
}

void Question::read_costs(const Node& root) {
  const std::optional<Node> costs = root.find("costs");
  const std::optional<std::string> goal = root.text("goal");
  const std::optional<Node> rules = root.find("rules");
  if (goal) goal_ = at_key("goal", [&] { return parse_goal(*goal); });
  const bool needs_no_prices =
      standard_ || (goal ? goal_ == Goal::kService : budget_ || (rules && rules->find("budget")));
  money_.has_prices =
      !needs_no_prices || (costs && (costs->find("unmet") || costs->find("access")));
  costs_ = costs ? costs->json() : nlohmann::json::object();
  if (!money_.has_prices) {
    goal_ = Goal::kService;
    costs_["unmet"] = 1;
  } else if (!costs || !costs->find("unmet")) {
    refuse({.code = "missing-key", .key = "costs.unmet"},
           "costs.unmet is missing; give that price, or ask a question that needs none, with "
           "money.budget or a standard");
  }
  if (!money_.has_prices || reach_) costs_.emplace("access", 0);
}

void Question::read_reach(const Node& node) {
  node.allow_keys({"within", "uptake", "speed_kmh"});
  const Node within = node.at("within");
  reach_in_words_ = trimmed(within.as_cell());
  const std::string_view text = reach_in_words_;
  Reach& reach = reach_.emplace(Reach{-1});
  std::string unit = lower_case(trimmed(from_text(text, reach.within)));
  if (unit == "mile" || unit == "minute" || unit == "hour") unit += 's';
  // An "m" could be either.
  const bool is_clear =
      is_amount(reach.within) && unit != "m" &&
      std::ranges::all_of(unit, [](char letter) { return letter >= 'a' && letter <= 'z'; });
  const std::optional<double> minutes = time_unit_in(unit);
  const std::optional<double> km = distance_unit_in(unit);
  if (!is_clear || (!minutes && !km))
    within.expected(R"(such as "15 minutes", "5 km" or "3 miles")");
  reach.within *= minutes.value_or(km.value_or(1));
  is_timed_ = minutes.has_value();
  if (const std::optional<Node> speed = node.find("speed_kmh")) {
    if (!is_timed_ || read_amount(*speed) == 0)
      speed->expected("a speed above 0, and only with a reach in minutes");
    reach.within *= speed->number() / 60;
    is_timed_ = false;
  }
  if (const std::optional<Node> uptake = node.find("uptake")) {
    if (!uptake->is_list()) reach.uptake = {1};
    for (const Node& share : uptake->is_list() ? uptake->items() : std::vector{*uptake})
      reach.uptake.push_back(read_percentage(share));
  }
}

void Question::apply_to(Input& input, const std::vector<bool>& has_building, bool has_need) const {
  Problem& problem = input.problem;
  if (budget_ && problem.rules.budget)
    refuse(bad_value("money.budget"),
           "money.budget says for a year what rules.budget does; drop one of them");
  if (reach_ && problem.rules.reach)
    refuse(bad_value("reach.within"), "reach says what rules.reach does; drop one of them");
  if (budget_) problem.rules.budget = budget_;
  if (reach_) problem.rules.reach = reach_;
  problem.goal = goal_;
  problem.standard = standard_;
  problem.fairness = fairness_;
  input.money = money_;
  input.reach_in_words = reach_in_words_;
  if (has_need) scale_need(problem);
  for (int j = 0; j < length(has_building); ++j) {
    Site& site = problem.sites[j];
    if (!has_building[j] || site.fixed_capacity > 0) continue;
    if (!building_capacity_)
      refuse({.code = "missing-key", .key = "buildings.capacity"},
             "buildings.capacity is missing, and {} has a building; say how many it can serve in "
             "one step of the calendar",
             quote(site.label()));
    site.fixed_capacity = *building_capacity_;
  }
  add_doubts(input);
}

void Question::add_doubts(Input& input) const {
  constexpr double kLeastLikelyForAYear = 1000;
  const Problem& problem = input.problem;
  const auto doubt = [&](const char* key, std::string_view text) {
    add_warning(input, worded({.code = "doubt", .key = key}, "{}", text));
  };
  const std::vector<UnitType> types = unit_types(problem.fleet);
  const auto pays_for_shifts = [&](const UnitType& type) {
    return type.per_shift.value_or(problem.costs.per_shift) > 0;
  };
  if (spans_days_ && !problem.rules.depot.value_or(Depot()).every &&
      std::ranges::any_of(types, pays_for_shifts))
    doubt(
        "rules.depot",
        R"(per_shift is paid once for the whole plan, not for each day out; give rules.depot a site, and every = "1d")");
  if (!money_.has_prices && !problem.rules.reach && !problem.rules.travel_limit)
    doubt("reach.within",
          R"(people are taken to come any distance; give reach.within, such as "15 minutes")");
  // In much of the world, 40.000 is forty thousand.
  const auto doubt_if_small = [&](const char* key, double yearly) {
    if (yearly > 0 && yearly < kLeastLikelyForAYear)
      doubt(key, fmt::format("{} is only {:g} for a whole year; if you meant thousands, write them "
                             "with no point or comma",
                             key, yearly));
  };
  doubt_if_small("money.budget", budget_.value_or(0) * money_.horizons_a_year);
  doubt_if_small("fleet.yearly_cost", yearly_cost_);
}

}  // namespace waystop
