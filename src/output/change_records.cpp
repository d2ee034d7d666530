#include "output/change_records.h"

#include <array>
#include <cmath>
#include <map>

#include "model/calendar.h"
#include "model/visits.h"
#include "output/result_json.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

std::string stops_in_words(const Input& input, int first, const std::vector<int>& stops) {
  const Span all{first, first + length(stops)};
  std::string text;
  for (const Visit& visit : visits_of(stops)) {
    text += (text.empty() ? "" : "; ") + input.problem.sites[visit.site].label();
    if (visit.periods() < all.size())
      text += " " + span_name_within(input, {first + visit.start, first + visit.end}, all);
  }
  return text.empty() ? "no stop" : text;
}

OrderedJson site_ids(const Problem& problem, std::span<const int> stops) {
  OrderedJson ids = OrderedJson::array();
  for (const int site : stops)
    ids.push_back(site == kNotServing ? OrderedJson() : OrderedJson(problem.sites[site].id));
  return ids;
}

}  // namespace

ChangeInWords::ChangeInWords(const Input& input, const Change& change)
    : when(span_name(input, {change.first_period, change.first_period + length(change.before)})),
      before(change.kind == Change::Kind::kUnitAdded
                 ? "no such unit"
                 : stops_in_words(input, change.first_period, change.before)),
      after(change.kind == Change::Kind::kUnitDropped
                ? "no such unit"
                : stops_in_words(input, change.first_period, change.after)) {}

int stops_given_up(const Plan& current, const Plan& plan) {
  std::map<std::pair<int, int>, int> lacking;
  for (const Promise& stop : stops_of(current)) lacking[{stop.period, stop.site}] += stop.units;
  for (const Promise& stop : stops_of(plan)) lacking[{stop.period, stop.site}] -= stop.units;
  int count = 0;
  for (const auto& [stop, units] : lacking) count += std::max(0, units);
  return count;
}

Sheet changes_sheet(const Input& input, std::span<const Change> changes) {
  Sheet sheet{
      "changes",
      {"unit", "when", "before", "after", "saves", "serves_more", "saves_alone", "saves_money"}};
  for (const Change& change : changes) {
    const auto [when, before, after] = ChangeInWords(input, change);
    sheet.rows.push_back({change.unit, when, before, after, change.saves.value_or(NAN),
                          change.serves_more.value_or(NAN), change.saves_alone.value_or(NAN),
                          change.saves_money.value_or(NAN)});
  }
  return sheet;
}

OrderedJson as_json(const Input& input, std::span<const Change> changes) {
  const Problem& problem = input.problem;
  constexpr std::array kKinds = {"stops", "unit_added", "unit_dropped"};
  OrderedJson records = to_records(changes_sheet(input, changes));
  for (int at = 0; at < length(changes); ++at) {
    const Change& change = changes[at];
    records[at].update({{"kind", kKinds.at(static_cast<int>(change.kind))},
                        {"first_period", problem.periods[change.first_period]},
                        {"stops_before", site_ids(problem, change.before)},
                        {"stops_after", site_ids(problem, change.after)}});
  }
  return records;
}

OrderedJson current_json(const Plan& current, const Evaluation& evaluation, const Plan& plan,
                         const Money& money) {
  return {{"objective", evaluation.objective()},
          {"cash", cash_json(evaluation, money)},
          {"service",
           {{"served", evaluation.service.served}, {"unserved", evaluation.service.unserved}}},
          {"fleet_size", current.units.size()},
          {"stops", stops_given_up(current, {})},
          {"stops_given_up", stops_given_up(current, plan)}};
}

std::string StopTally::in_words() const {
  return stops == 0 ? "0" : fmt::format("{} ({:.0f}%)", grouped(stops), 100 * share);
}

std::pair<StopTally, StopTally> upheaval_of(std::span<const StopChange> changes) {
  using enum StopChange::Kind;
  double all = 0;
  for (const StopChange& change : changes) all += change.kind == kNew ? 0 : change.visitors;
  StopTally moved;
  StopTally thinned;
  for (const StopChange& change : changes) {
    const auto count = [&](StopTally& tally) {
      ++tally.stops;
      tally.share += all > 0 ? change.visitors / all : 0;
    };
    if (change.kind == kMoved || change.kind == kDropped) count(moved);
    if (change.is_rarer) count(thinned);
  }
  return {moved, thinned};
}

}  // namespace waystop
