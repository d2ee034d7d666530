#include "output/diary_records.h"

#include <cmath>

#include "diary/date_words.h"
#include "diary/expectation.h"
#include "diary/review_words.h"
#include "support/numbers.h"

namespace waystop {

Sheet dates_sheet(const Diary& diary) {
  Sheet sheet{"dates",
              {"date", "from", "to", "unit", "stop", "name", "status", "usual_date", "note"}};
  for (const DatedVisit& visit : diary.visits) {
    const Slot& slot = visit.slot;
    const Place& place = diary.stops[slot.site].place;
    sheet.rows.push_back({format_date(visit.date + slot.from), format_clock(slot.from % kDay),
                          format_clock((slot.to - 1) % kDay + 1), diary.units[slot.unit], place.id,
                          place.label(), std::string(name_of(visit.status)),
                          format_date(visit.usual_date + diary.slots[visit.usual].from),
                          note_on(visit)});
  }
  return sheet;
}

OrderedJson promise_json(const Diary& diary) {
  const auto figures = [](const Expectation& expectation) {
    const auto [mean, low, high] = expectation.range();
    return OrderedJson{{"expected", mean}, {"low", low}, {"high", high}};
  };
  OrderedJson json = {{"format", 1},
                      {"service", diary.service},
                      {"first_day", format_date(diary.first)},
                      {"last_day", format_date(diary.last)},
                      {"round_begins", format_date(diary.cycle.anchor)}};
  json.update(figures(expectation_of(diary)));
  for (int site = 0; const Expectation& expectation : expectations_by_stop(diary)) {
    const Diary::Stop& stop = diary.stops[site++];
    OrderedJson& record =
        json["stops"].emplace_back(OrderedJson{{"id", stop.place.id}, {"name", stop.place.name}});
    if (stop.place.lat && stop.place.lon)
      record.update({{"lat", *stop.place.lat}, {"lon", *stop.place.lon}});
    record.update(figures(expectation));
    record.update({{"noise", stop.scatter.noise}, {"unsure", stop.scatter.unsure}});
  }
  json["visits"] = to_records(dates_sheet(diary));
  for (int at = 0; at < length(diary.visits); ++at) {
    for (const char* key : {"name", "usual_date", "note"}) json["visits"][at].erase(key);
    json["visits"][at].update(
        {{"expected", diary.visits[at].expected}, {"room", diary.visits[at].room}});
  }
  return json;
}

Sheet outturn_sheet(std::span<const Outturn> lines) {
  Sheet sheet{"review",
              {"name", "visits", "missed", "empty", "expected", "low", "high", "expected_if_made",
               "actual", "verdict"}};
  for (const Outturn& line : lines)
    sheet.rows.push_back({line.name, 1.0 * line.visits, 1.0 * line.missed, 1.0 * line.empty,
                          line.expected, line.low, line.high, line.expected_if_made, line.actual,
                          verdict_on(line)});
  return sheet;
}

OrderedJson as_json(const Review& review) {
  const auto records = [](std::span<const Outturn> lines) {
    OrderedJson all = to_records(outturn_sheet(lines));
    for (int at = 0; const Outturn& line : lines)
      all[at++].update({{"visits", line.visits},
                        {"missed", line.missed},
                        {"empty", line.empty},
                        {"beyond_chance", line.beyond_chance}});
    return all;
  };
  return {{"format", 1},
          {"service", review.service},
          {"first_day", review.first_day},
          {"last_day", review.last_day},
          {"headline", review.headline},
          {"total", records({&review.total, 1}).front()},
          {"months", records(review.months)},
          {"stops", records(review.stops)},
          {"proposals", review.proposals},
          {"warnings", review.warnings}};
}

}  // namespace waystop
