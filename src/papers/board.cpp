#include <array>
#include <cmath>
#include <set>

#include "diary/date_words.h"
#include "model/money_words.h"
#include "model/patterns.h"
#include "model/visits.h"
#include "output/change_records.h"
#include "papers/papers.h"
#include "report/verdict_words.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

/// Over a horizon.
struct Workload {
  Workload(const Dossier& dossier, const Plan& plan) {
    std::map<std::pair<int, int>, std::vector<int>> routes;
    std::set<int> sites;
    for (const Slot& slot : slots_of(dossier.diary.clock, plan)) {
      routes[{slot.unit, slot.day}].push_back(slot.site);
      sites.insert(slot.site);
      if (!slot.is_all_day()) hours += static_cast<double>(slot.to - slot.from) / kHour;
    }
    days = length(routes);
    stops = length(sites);
    const Matrix<float>& drives = dossier.particulars.drive_km;
    const Problem& problem = dossier.input.problem;
    for (int unit = 0; drives.rows() > 0 && unit < length(plan.units); ++unit) {
      const std::optional<int> depot = depot_of(problem, plan.units[unit]);
      const int shift = shift_length(problem);
      for (int first = 0; first < problem.period_count(); first += shift) {
        std::optional<int> from = depot;
        for (const Visit& visit : visits_in(
                 plan.units[unit].stops, {first, std::min(first + shift, problem.period_count())}))
          km += drives[std::exchange(from, visit.site).value_or(visit.site)][visit.site];
        if (depot) km += drives[*from][*depot];
      }
    }
  }

  double days = 0;
  double stops = 0;
  double hours = 0;
  double km = 0;
};

/// Today beside the proposal, with the difference.
class Ledger {
 public:
  explicit Ledger(bool has_today) : has_today_(has_today) {}

  void add(const std::string& label, double today, double proposed,
           const std::function<std::string(double)>& words) {
    if (!std::isfinite(proposed) || !std::isfinite(today)) return;
    std::string step = words(std::abs(proposed - today));
    if (step.ends_with('%')) step.replace(step.size() - 1, 1, " points");
    const std::string change =
        words(today) == words(proposed) ? "none" : (proposed > today ? "+" : "−") + step;
    rows_.push_back({label, has_today_ ? words(today) : "", el("b", words(proposed)),
                     has_today_ ? change : ""});
  }
  [[nodiscard]] Html html() const { return table({"", "Today", "Proposed", "Change"}, rows_, 1); }

 private:
  bool has_today_;
  std::vector<Row> rows_;
};

Html figures_table(const Dossier& dossier) {
  const PlanView& view = dossier.view;
  const Money& money = dossier.input.money;
  const Evaluation& now = view.current ? view.current->evaluation : view.evaluation;
  const Plan& today = view.current ? view.current->plan : view.plan;
  const Equity equity = equity_of(dossier.input.problem, view.breakdown.places);
  const Equity equity_now = view.breakdown.dated.value().today.value_or(equity);
  const Workload before(dossier, today);
  const Workload after(dossier, view.plan);
  const std::string time(stated_time(money));
  const auto whole = [](double count) { return grouped(count); };
  const auto yearly = [&](double count) { return std::round(for_stated_time(money, count)); };
  const auto sum_of = [&](double value) { return cash(money, value); };
  // Each is rounded as it is shown, so that a reader's own subtraction agrees.
  const auto percent = [](double share) { return fmt::format("{:.1f}%", 100 * share); };
  const auto tenths = [](double share) { return std::floor(1000 * share + 1e-9) / 1000; };
  const auto each = [](const Evaluation& one) {
    const double sum = money_per_visit(one).value_or(NAN);
    return sum < 100 ? std::round(100 * sum) / 100 : std::round(sum);
  };
  Ledger ledger(view.current.has_value());
  ledger.add("Money " + time, yearly(now.cost.money()), yearly(view.evaluation.cost.money()),
             sum_of);
  ledger.add(
      "Visitors served " + time + (now.served_by_buildings > 0 ? ", with the buildings" : ""),
      yearly(now.service.served), yearly(view.evaluation.service.served), whole);
  if (now.served_by_buildings > 0)
    ledger.add("Of those, at the vans", yearly(now.service.served - now.served_by_buildings),
               yearly(view.evaluation.service.served - view.evaluation.served_by_buildings), whole);
  ledger.add("Share served, of all who would come", tenths(now.service.share()),
             tenths(view.evaluation.service.share()), percent);
  ledger.add("Share with the service " + reach_in_words(dossier.input),
             tenths(equity_now.everyone.reached), tenths(equity.everyone.reached), percent);
  ledger.add("Money for each visitor to a van", each(now), each(view.evaluation), sum_of);
  ledger.add("Vans", length(today.units), length(view.plan.units), whole);
  ledger.add("Stops", before.stops, after.stops, whole);
  ledger.add("Days out " + time, yearly(before.days), yearly(after.days), whole);
  if (after.hours > 0)
    ledger.add("Hours at stops " + time, yearly(before.hours), yearly(after.hours), whole);
  if (after.km > 0)
    ledger.add("Kilometres driven " + time, yearly(before.km), yearly(after.km), whole);
  return ledger.html();
}

std::string difference_in_words(const Money& money, const Evaluation& one,
                                const Evaluation& other) {
  const std::string text = against_in_words(money, one, other);
  return text + (text.find("serves 1 ") == std::string::npos ? " visitors" : " visitor");
}

/// Nothing if no stop moves, goes, or is shorter or rarer.
std::string upheaval_in_words(const Dossier& dossier) {
  using enum StopChange::Kind;
  const PricedPlan& today = dossier.view.current.value();
  std::vector<std::string> parts;
  for (const auto& [kind, verb] : {std::pair(kDropped, "withdraws "), {kMoved, "moves "}}) {
    if (const auto count = std::ranges::count(today.stops, kind, &StopChange::kind))
      parts.push_back(verb + counted(count, "stop"));
  }
  if (const auto count = std::ranges::count_if(dossier.habits, &Habits::is_shorter))
    parts.push_back("shortens " + counted(count, "stop"));
  if (const auto count = std::ranges::count(today.stops, true, &StopChange::is_rarer))
    parts.push_back("makes " + counted(count, "stop") + " less often");
  return parts.empty() ? "" : ". It " + listed(parts);
}

/// The model of today's timetable is no more exact than this, so a board should not bank on it.
bool is_slight_gain(const Money& money, const Evaluation& one, const Evaluation& today) {
  constexpr double kSlight = 0.02;
  const auto shown = [&](const Evaluation& each) {
    return std::round(for_stated_time(money, each.service.served));
  };
  return shown(one) > shown(today) && shown(one) < (1 + kSlight) * shown(today);
}

std::string proposal_in_words(const Dossier& dossier) {
  const PlanView& view = dossier.view;
  const Money& money = dossier.input.money;
  const auto stops = std::ranges::count_if(
      dossier.patterns, [](const std::string& pattern) { return !pattern.empty(); });
  std::string text = fmt::format("From {}, run {} to {}, for {}", long_date(dossier.diary.first),
                                 counted(length(view.plan.units), "van"), counted(stops, "stop"),
                                 cash_in_time(money, view.evaluation.cost.money()));
  if (const std::optional<double> budget = dossier.input.problem.rules.budget)
    text += " of a budget of " + cash(money, for_stated_time(money, *budget));
  if (view.current)
    text += ". Against today's timetable, that " +
            difference_in_words(money, view.evaluation, view.current->evaluation) +
            (is_slight_gain(money, view.evaluation, view.current->evaluation)
                 ? ", which is too few to count on"
                 : "") +
            upheaval_in_words(dossier);
  std::vector<std::string> gone;
  for (const Unit& unit : view.current ? view.current->plan.units : std::vector<Unit>()) {
    if (std::ranges::count(dossier.diary.units, unit.id) == 0) gone.push_back(van_name(unit.id));
  }
  if (!gone.empty() &&
      view.plan.units.size() + gone.size() == view.current.value().plan.units.size())
    text +=
        (gone.size() == 1 ? ". The van that goes is " : ". The vans that go are ") + listed(gone);
  return text + ".";
}

Html options_table(const Dossier& dossier) {
  constexpr int kMostOptions = 8;
  const PlanView& view = dossier.view;
  const Money& money = dossier.input.money;
  std::vector<Row> rows;
  const auto add = [&](const Html& name, const Plan& plan, const Evaluation& evaluation,
                       const std::vector<StopChange>& changes) {
    const auto [moved, thinned] = upheaval_of(changes);
    rows.push_back({name, grouped(length(plan.units)),
                    cash(money, for_stated_time(money, evaluation.cost.money())),
                    grouped(for_stated_time(money, evaluation.service.served)),
                    view.current ? moved.in_words() : "", view.current ? thinned.in_words() : ""});
  };
  add(el("b", "The proposal"), view.plan, view.evaluation,
      view.current ? view.current->stops : std::vector<StopChange>());
  if (view.current) add("Today's timetable", view.current->plan, view.current->evaluation, {});
  for (const auto& [name, priced] : view.breakdown.dated.value().options) {
    if (length(rows) >= kMostOptions) break;
    const bool breaks_rules = std::ranges::any_of(
        priced.breaks.value(), [](const Fault& fault) { return fault.code != "budget"; });
    add(el("span", name,
           el("small.across",
              "Against the proposal, it " +
                  difference_in_words(money, priced.evaluation, view.evaluation) + ".",
              breaks_rules ? " It breaks some of the rules." : "")),
        priced.plan, priced.evaluation, priced.stops);
  }
  const std::string time(stated_time(money));
  if (rows.size() == 1) return el("p", "No other option was priced.");
  Html html = table(
      {"", "Vans", "Money " + time, "Visitors " + time, "Stops moved or withdrawn", "Less often"},
      rows, 1);
  if (view.current)
    html += el("p.note", "In brackets: the share of today's visitors who use those stops.",
               view.current->breaks.value().empty()
                   ? ""
                   : " Today's timetable breaks some of the rules in annex C.");
  return html;
}

std::string review_in_words(const Particulars& particulars) {
  if (particulars.last_review.empty()) return "";
  return fmt::format(
      "At the last review, {} To match that, those who would come are now put at {:.0f}% of the "
      "first figure, at any building too. Where vans were expected to turn people away, it falls "
      "by more than the visitors did. "
      "The shares below are of that number, and say nothing of how many are in need.",
      particulars.last_review, 100 * particulars.demand_left);
}

}  // namespace

std::string for_the_board(const Dossier& dossier) {
  const bool is_draft = std::ranges::count(dossier.input.doubts, "placeholders", &Fault::code) > 0;
  Html pages =
      el("article.cover", el("p.kicker", dossier.diary.service),
         el("h1", "A timetable for the board to approve"),
         if_any("p.caution", is_draft ? "Draft: the costs and the size of a van are placeholders, "
                                        "so these figures are not yet the service's own."
                                      : ""),
         el("p.lead", proposal_in_words(dossier)),
         if_any("p.caution", review_in_words(dossier.particulars)), figures_table(dossier),
         sketch_map(dossier));
  pages += el("article", who_loses(dossier), el("h2", "The options"), options_table(dossier),
              el("h2", "How sure this is"), how_sure(dossier));
  return document(dossier.diary.service + ": paper for the board", pages += annexes(dossier));
}

}  // namespace waystop::papers
