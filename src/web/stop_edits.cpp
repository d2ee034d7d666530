#include "web/stop_edits.h"

#include <set>

#include "diary/retiming.h"
#include "model/calendar.h"
#include "output/problem_writer.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::web {
namespace {

int index_in(const OrderedJson& request, const char* key, int least, int end) {
  const OrderedJson& value = request.at(key);
  if (!value.is_number_integer() || value < least || value >= end)
    refuse("{} must be a whole number from {} to {}", key, least, end - 1);
  return value;
}

StopEdit edit_in(const OrderedJson& request, const Input& input, const Plan& plan) {
  const int periods = input.problem.period_count();
  StopEdit edit{index_in(request, "site", 0, input.problem.site_count())};
  const auto visit = [&](const char* key) -> std::optional<Visit> {
    if (!request.contains(key) || request[key].is_null()) return std::nullopt;
    const int start = index_in(request[key], "start", 0, periods);
    return Visit{index_in(request[key], "unit", 0, length(plan.units)), edit.site, start,
                 index_in(request[key], "end", start + 1, start + periods + 1)};
  };
  edit.from = visit("from");
  edit.to = visit("to");
  if (request.contains("every")) edit.every = index_in(request, "every", 0, periods + 1);
  return edit;
}

/// A pin stays with its stop, wherever that has gone.
OrderedJson pins_after(const Draft& draft, const Plan& plan) {
  std::set<int> pinned;
  for (const Promise& stop : draft.pinned_stops()) pinned.insert(stop.site);
  OrderedJson pins = OrderedJson::array();
  for (const Promise& stop : pinned.empty() ? std::vector<Promise>() : stops_of(plan)) {
    if (pinned.contains(stop.site))
      pins.push_back(
          {{"site", draft.project().input.problem.sites[stop.site].id}, {"period", stop.period}});
  }
  return pins;
}

}  // namespace

OrderedJson edited(const Draft& draft, const OrderedJson& request) {
  const Input& input = draft.project().input;
  if (!has_days(input.timetable)) refuse("stops can be retimed only in a calendar of days");
  Plan plan = draft.plan().plan;
  const StopEdit edit = edit_in(request, input, plan);
  plan = with_edit(input.problem, draft.rules(), input.timetable, std::move(plan), edit);
  OrderedJson document = draft.document();
  document.update(plan_fields(input.problem, plan));
  document["pins"] = pins_after(draft, plan);
  return document;
}

}  // namespace waystop::web
