#include "bounds/tours/legs.h"

#include "bounds/tours/tuning.h"

namespace waystop::rounds {
namespace {

double closed_before(const TravelTables& tables, int period) {
  return tables.starts(period) - tables.ends(period - 1);
}

/// A cut loses least where the closed time is longest. Ties go to the middle.
void cut_up(const TravelTables& tables, Span span, std::vector<Span>& pieces) {
  if (span.size() <= tuning::kLongestLeg) {
    pieces.push_back(span);
    return;
  }
  const auto merit = [&](int t) {
    return std::pair(closed_before(tables, t), -std::abs(2 * t - span.first - span.end));
  };
  int cut = span.first + 1;
  for (int t = cut; t < span.end; ++t) cut = merit(t) > merit(cut) ? t : cut;
  cut_up(tables, {span.first, cut}, pieces);
  cut_up(tables, {cut, span.end}, pieces);
}

bool are_alike(const TravelTables& tables, const Leg& one, const Leg& other) {
  if (one.window != other.window || one.from_home != other.from_home ||
      one.to_home != other.to_home || one.span.size() != other.span.size() ||
      !tables.instance().travel.runs_alike(one.span.first, other.span.first, one.span.size()))
    return false;
  for (int t = one.span.first, u = other.span.first; t < one.span.end; ++t, ++u) {
    for (int j = 0; j < tables.sites(); ++j) {
      if ((tables.open_for(j, t) > 0) != (tables.open_for(j, u) > 0)) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Leg> distinct_legs(const TravelTables& tables) {
  const int periods = tables.instance().window;
  std::vector<Leg> legs;
  for (const Span shift : tables.shifts()) {
    std::vector<Span> pieces;
    for (int window = shift.first / periods; window * periods < shift.end; ++window)
      cut_up(tables, shift.within(tables.instance().periods_of(window)), pieces);
    for (const Span span : pieces) {
      const Leg leg{
          span, span.first / periods, span.first == shift.first, span.end == shift.end, {span}};
      const auto twin =
          std::ranges::find_if(legs, [&](const Leg& each) { return are_alike(tables, each, leg); });
      if (twin == legs.end()) {
        legs.push_back(leg);
      } else {
        twin->copies.push_back(span);
      }
    }
  }
  return legs;
}

}  // namespace waystop::rounds
