#include "input/log/log_columns.h"

#include <algorithm>
#include <array>

#include "support/numbers.h"

namespace waystop {
namespace {

std::vector<std::string> words_of(std::string_view header) {
  const auto small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  std::vector<std::string> words(1);
  char before = ' ';
  for (const char letter : header) {
    const bool in_word =
        small(letter) || capital(letter) || static_cast<unsigned char>(letter) >= 0x80;
    if ((!in_word || (capital(letter) && small(before))) && !words.back().empty())
      words.emplace_back();
    if (in_word) words.back() += lower_case({&letter, 1});
    before = letter;
  }
  return words;
}

}  // namespace

Column place_column() {
  return {"place", {"placeid",  "siteid",     "locationid", "stationid", "customerid", "site",
                    "location", "station",    "placename",  "sitename",  "zip",        "zipcode",
                    "postcode", "postalcode", "town",       "community", "customer",   "id",
                    "name",     "stopid",     "stopname",   "stop"}};
}

Column time_column() {
  return {"time", {"timestamp", "datetime", "visittime", "starttime", "when", "hour"}};
}

Column date_column() {
  return {"date",
          {"visitdate", "dateofvisit", "servicedate", "startdate", "day", "datum", "fecha",
           "weekstart", "weekof", "week", "weekcommencing", "weekbeginning", "weekending"}};
}

Column count_column() {
  return {"count",
          {"visits", "demand", "visitcount", "numberofvisits", "counts", "quantity", "qty", "n"}};
}

Column year_column() { return {"year", {"jahr", "année", "año", "anno", "jaar", "ano"}}; }

Column month_column() {
  return {"month", {"yearmonth", "quarter", "monat", "mois", "mes", "mese", "maand", "mês"}};
}

bool has_word(std::string_view header, std::initializer_list<std::string_view> words) {
  const std::vector<std::string> own = words_of(header);
  return std::ranges::find_first_of(own, words) != own.end();
}

bool sounds_like_running_total(std::string_view header) {
  const std::string plain = plain_header(header);
  return has_word(header, {"cumulative", "cumul", "cum", "running", "accumulated", "ytd", "mtd",
                           "wtd", "kumuliert", "cumulé", "acumulado", "acumulados"}) ||
         plain.ends_with("todate") || plain.ends_with("sofar");
}

bool sounds_like_no_count(std::string_view header) {
  const std::string plain = plain_header(header);
  const bool per_time =
      plain.ends_with("perday") || plain.ends_with("perweek") || plain.ends_with("permonth");
  const bool is_time =
      plain == "year" || plain == "month" || plain == "week" || plain == "day" || plain == "hour";
  const bool is_serial = (plain.ends_with("number") && plain != "number") ||
                         (plain.ends_with("no") && has_word(header, {"no"}));
  return is_time || is_serial || header.find_first_of("%$") != std::string_view::npos ||
         (has_word(header, {"per"}) && !per_time) ||
         has_word(
             header,
             {"rate",     "percent",  "pct",        "share", "ratio",  "average",   "avg",
              "mean",     "id",       "ref",        "code",  "zip",    "age",       "population",
              "capacity", "target",   "forecast",   "cost",  "price",  "fee",       "km",
              "miles",    "mileage",  "minutes",    "mins",  "hours",  "duration",  "temperature",
              "temp",     "staff",    "volunteers", "van",   "route",  "cancelled", "canceled",
              "missed",   "shows",    "date",       "time",  "name",   "type",      "lat",
              "lon",      "latitude", "longitude",  "score", "rating", "weight"});
}

std::optional<int> rank_as_count(std::string_view header) {
  constexpr std::array kWords = {
      "visits",       "visitors",      "patients",    "people",       "clients",   "trips",
      "calls",        "tests",         "cases",       "meals",        "served",    "households",
      "customers",    "attendance",    "attendances", "attended",     "attendees", "seen",
      "appointments", "consultations", "encounters",  "vaccinations", "doses",     "loans",
      "borrowers",    "footfall",      "headcount",   "families",     "orders",    "requests",
      "count",        "demand",        "anzahl",      "besuche",      "besucher",  "patienten",
      "nombre",       "visites",       "visitas",     "cantidad",     "pacientes", "visite",
      "aantal",       "bezoekers",     "total"};
  if (sounds_like_no_count(header)) return std::nullopt;
  const std::string plain = plain_header(header);
  for (int rank = 0; rank < length(kWords); ++rank) {
    const std::string_view word = kWords.at(rank);
    if (has_word(header, {word}) || (word.size() > 5 && plain.find(word) != std::string::npos))
      return rank;
  }
  return std::nullopt;
}

}  // namespace waystop
