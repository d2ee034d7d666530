#include "input/cells/catalogue.h"

#include <array>
#include <map>
#include <set>

#include "input/cells/labels.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

struct ColumnNames {
  TableKind kind;
  std::string_view key;
  /// As `plain_header` gives them, the likeliest first. The key itself comes before all.
  std::string_view others;
};

constexpr std::string_view kLatitudes = "latitude latitud breitengrad pointy ycoord";
constexpr std::string_view kLongitudes = "longitude lng long longitud langengrad pointx xcoord";
constexpr std::string_view kPoints =
    "geometry geom thegeom wkt coordinates coords latlon latlong latlng lonlat longlat lnglat "
    "latitudelongitude longitudelatitude gps geopoint geopoint2d geolocation georeference "
    "geocodedcolumn gridref gridreference osgridref ngr";
constexpr std::string_view kUnits =
    "van vehicle mobile truck bus vehicleid unitid vanname vehiclename mobilename mobilelibrary "
    "fahrzeug wagen vehicule camion vehiculo veicolo voertuig viatura bibliobus bookmobile "
    "bucherbus";

// A name that is added to a column which a table need not have changes how saved projects are read.
using enum TableKind;
constexpr auto kCatalogue = std::to_array<ColumnNames>({
    {kPlaces, "id",
     "placeid siteid locationid stationid code place site location station name placename "
     "sitename zip zipcode postcode postalcode town community stopid stop stopname"},
    {kPlaces, "area", ""},
    {kPlaces, "address", ""},
    {kPlaces, "postcode", ""},
    {kPlaces, "name", "placename sitename locationname stationname label"},
    {kPlaces, "lat", kLatitudes},
    {kPlaces, "lon", kLongitudes},
    {kPlaces, "point", kPoints},
    {kPlaces, "role", ""},
    {kPlaces, "fee", "sitefee"},
    {kPlaces, "max_units", ""},
    {kPlaces, "priority", ""},
    {kPlaces, "open", "openinghours"},
    {kPlaces, "opens", "opensat opentime openingtime"},
    {kPlaces, "close", "closes closesat closetime closingtime"},
    {kPlaces, "days", "day weekday daysopen opendays dayofweek"},
    {kPlaces, "types", "unittypes vehicletypes unittype vehicletype"},
    {kPlaces, "min_periods", ""},
    {kPlaces, "max_periods", ""},
    {kPlaces, "cover_periods", ""},
    {kPlaces, "every", ""},
    {kPlaces, "min_stay", ""},
    {kPlaces, "max_stay", ""},
    {kPlaces, "fixed_capacity", ""},
    {kPlaces, "building", ""},
    {kPlaces, "need", ""},
    {kPlaces, "group", ""},
    {kPlaces, "expected", "expecteddemand expectedvisits demand visits"},
    {kPlaces, "low", "lowdemand lowestimate"},
    {kPlaces, "high", "highdemand highestimate"},
    {kPlaces, "population", "pop totalpopulation residents inhabitants"},

    {kLog, "place",
     "placeid siteid locationid stationid customerid site location station placename sitename "
     "zip zipcode postcode postalcode town community customer id name stopid stopname stop"},
    {kLog, "area", ""},
    {kLog, "time", "timestamp datetime visittime starttime when hour"},
    {kLog, "date",
     "visitdate dateofvisit servicedate startdate day datum fecha weekstart weekof week "
     "weekcommencing weekbeginning weekending"},
    {kLog, "year", "jahr annee ano anno jaar"},
    {kLog, "month", "yearmonth quarter monat mois mes mese maand"},
    {kLog, "week", ""},
    {kLog, "day", "weekday dayofweek dayofmonth tag jour"},
    {kLog, "count", "visits demand visitcount numberofvisits counts quantity qty n"},
    {kLog, "lat", kLatitudes},
    {kLog, "lon", kLongitudes},
    {kLog, "point", kPoints},

    {kTimetable, "unit", kUnits},
    {kTimetable, "unit_type", "vehicletype type kind"},
    {kTimetable, "stop",
     "stopname halt haltestelle haltepunkt standort arret parada fermata halte standplaats "
     "paragem site venue place location name id"},
    {kTimetable, "area", ""},
    {kTimetable, "across", ""},
    {kTimetable, "day",
     "weekday days dayofweek weekdays when tag wochentag jour jours dia giorno dag dzien"},
    {kTimetable, "weeks",
     "week whichweeks wk weekno weeknumber weekofmonth rota woche wochen semaine semaines semana "
     "settimana vecka"},
    {kTimetable, "frequency",
     "freq repeats every interval howoften rrule recurrence turnus rhythmus haufigkeit frequence "
     "periodicite frecuencia frequenza frequentie frequencia"},
    {kTimetable, "start",
     "startdate firstdate firstvisit nextvisit nextdate from beginn debut inicio"},
    {kTimetable, "date", "day datum fecha data"},
    {kTimetable, "from",
     "arrival arrive arrives arr arrivaltime timearrive starttime timefrom fromtime start starts "
     "opens open time times hours ankunft von beginn zeit uhrzeit arrivee debut de heure "
     "horaires llegada desde inicio hora horario arrivo dalle inizio orario aankomst van tijd "
     "chegada"},
    {kTimetable, "to",
     "departure depart departs dep departuretime timedepart leave leaves until endtime timeto "
     "totime end ends finish closes close abfahrt bis ende fin a salida hasta partenza alle fine "
     "vertrek tot partida fim"},
    {kTimetable, "duration",
     "minutes mins stay stopduration length dauer duree duracion durata duur duracao"},
    {kTimetable, "until", "exceptions end enddate"},
    {kTimetable, "lat", kLatitudes},
    {kTimetable, "lon", kLongitudes},
    {kTimetable, "point", kPoints},

    {kRoads, "from", "fromid origin originid source sourceid start"},
    {kRoads, "to", "toid destination destinationid target targetid end"},
    {kRoads, "time", "duration traveltime drivetime"},
    {kRoads, "distance", "dist length"},

    {kCodes, "code", ""},
    {kCodes, "lat", kLatitudes},
    {kCodes, "lon", kLongitudes},
    {kCodes, "point", kPoints},

    {kSchedule, "unit", "van vehicle truck"},
    {kSchedule, "period", "day"},
    {kSchedule, "site", "place stop location name"},
    {kSchedule, "name", ""},
    {kSchedule, "type", ""},
    {kSchedule, "lat", ""},
    {kSchedule, "lon", ""},
});

std::vector<std::string> names_of(const ColumnNames& column) {
  std::vector<std::string> names = {plain_header(column.key)};
  for (const std::string_view name : split_words(column.others)) names.emplace_back(name);
  return names;
}

/// A pattern is a whole word of the header. Or it is about the plain header, which "=all" must be,
/// "^start" and "$end" must start and end, and "*part" must hold. "!start" rules a header out.
bool matches(std::string_view patterns, std::string_view header) {
  const std::string plain = plain_header(header);
  const std::vector<std::string> words = words_in(header);
  for (const std::string_view pattern : split_words(patterns)) {
    const std::string_view part = pattern.substr(1);
    const char mark = pattern.front();
    if (mark == '!' && plain.starts_with(part)) return false;
    if ((mark == '=' && plain == part) || (mark == '^' && plain.starts_with(part)) ||
        (mark == '$' && plain.ends_with(part)) ||
        (mark == '*' && plain.find(part) != std::string::npos) ||
        std::ranges::count(words, pattern) > 0)
      return true;
  }
  return false;
}

std::string_view patterns_of(Topic topic) {
  static const std::map<Topic, std::string_view> patterns = {
      {Topic::kWeek, "week wk woche kw semaine semana settimana !weekday =wc =we ^week"},
      {Topic::kMonth, "month monthly monat mois mes maand"},
      {Topic::kRecurring,
       "weeks months alternate biweekly wochen monate semaines semanas meses settimane weken"},
      {Topic::kEnd, "=we ^weekend end ending ended to"},
      {Topic::kRunningTotal,
       "cumulative cumul cum running accumulated ytd mtd wtd kumuliert cumule acumulado acumulados "
       "$todate $sofar"},
      {Topic::kPaperwork,
       "birth dob born birthdate booking booked created entered entry updated modified reported "
       "report exported export submitted registered registration referral referred invoice "
       "invoiced paid due next previous last follow expiry result opened established founded built "
       "edited"},
      {Topic::kVisit,
       "appointment appt visit visited service attended attendance seen session clinic event "
       "encounter arrival arrived"},
      {Topic::kArea,
       "*community *village *town *city *parish *locality *area *district *settlement *location "
       "*place ort ortsteil gemeinde dorf commune ville localite localidad municipio pueblo comune "
       "localita paese plaats dorp freguesia"},
      {Topic::kStop,
       "*stop *site *station *venue *name halt haltestelle haltepunkt standort arret parada "
       "fermata halte standplaats paragem"},
      {Topic::kNoName, "*time *duration *route *day"},
      {Topic::kTimetable, "*arriv *depart *route *week *time ^day ^date $date"},
      {Topic::kOpening, "^open ^clos"},
      {Topic::kUnreadHours,
       "=hours =openingtimes =openhours =businesshours =hoursofoperation =operatinghours =daysopen "
       "=opendays"},
      {Topic::kStatus, "status outcome statut estado stato =active"},
      {Topic::kRowNumber, "=no =nr =row =rowno =rownumber =index =line"},
      {Topic::kRecordId, "id ref reference uuid"},
      {Topic::kVaguePlace, "=id =name ^stop"},
      {Topic::kBritish, "*easting $postcode"},
      {Topic::kPopulation,
       "population residents inhabitants einwohner habitants habitantes poblacion abitanti "
       "inwoners"},
      {Topic::kAddress,
       "!email !ip address street adresse anschrift strasse direccion indirizzo adres morada"},
      {Topic::kPostcode,
       "*postcode *postalcode *codepostal *codigopostal ^zip ^zcta =pcd =pcds =plz =postleitzahl "
       "=cap =cp =geoid"},
  };
  return patterns.at(topic);
}

std::optional<double> unit_in(std::string_view text,
                              std::initializer_list<std::pair<std::string_view, double>> units) {
  for (const std::string& word : words_in(lower_case(text))) {
    for (const auto& [names, size] : units) {
      if (std::ranges::count(split_words(names), word) > 0) return size;
    }
  }
  return std::nullopt;
}

using AxisWords = std::pair<std::string_view, std::string_view>;

constexpr auto kAxisWords = std::to_array<AxisWords>({{"latitude", "longitude"},
                                                      {"lat", "lon"},
                                                      {"lat", "lng"},
                                                      {"lat", "long"},
                                                      {"latitudine", "longitudine"},
                                                      {"breite", "lange"},
                                                      {"breite", "laenge"},
                                                      {"breedtegraad", "lengtegraad"},
                                                      {"y", "x"},
                                                      {"northing", "easting"},
                                                      {"northings", "eastings"},
                                                      {"north", "east"},
                                                      {"hochwert", "rechtswert"}});

/// Short words are parts of many others: "Max" and "May" are no coordinates.
bool may_go_with(std::string_view axis, std::string_view rest) {
  if (axis != "y" && axis != "north") return true;
  const auto words = {"geo",  "coord", "koord",   "grid", "pos",  "point", "map",
                      "gps",  "utm",   "bng",     "os",   "wgs",  "etrs",  "loc",
                      "stop", "site",  "lambert", "rd",   "cent", "ref"};
  const auto begins = [&](std::string_view word) { return rest.starts_with(word); };
  return rest.empty() ? axis == "y" : std::ranges::any_of(words, begins);
}

/// The header that would name the other axis.
std::optional<std::string> partner_of(std::string_view name, AxisWords words) {
  const auto [north, east] = words;
  const std::size_t at = name.starts_with(north) ? 0 : name.rfind(north);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string before(name.substr(0, at));
  const std::string after(name.substr(at + north.size()));
  if (!may_go_with(north, before + after)) return std::nullopt;
  return before + std::string(east) + after;
}

}  // namespace

std::vector<std::string> column_keys(TableKind kind) {
  std::vector<std::string> keys;
  for (const ColumnNames& column : kCatalogue) {
    if (column.kind == kind) keys.emplace_back(column.key);
  }
  return keys;
}

std::vector<int> columns_called(Cells header, TableKind kind, std::string_view key) {
  std::vector<std::string> plain;
  for (const std::string& cell : header) plain.push_back(plain_header(cell));
  std::vector<int> found;
  for (const ColumnNames& column : kCatalogue) {
    if (column.kind != kind || column.key != key) continue;
    for (const std::string& name : names_of(column)) {
      for (int at = 0; at < length(plain); ++at) {
        if (plain[at] == name) found.push_back(at);
      }
    }
  }
  return found;
}

int usual_names_in(Cells cells, TableKind kind) {
  static const std::set<std::pair<TableKind, std::string>> usual = [] {
    std::set<std::pair<TableKind, std::string>> all;
    for (const ColumnNames& column : kCatalogue) {
      for (const std::string& name : names_of(column))
        all.insert({{column.kind, name}, {TableKind::kUnknown, name}});
    }
    return all;
  }();
  // One letter, such as "A" or "N", is more often a value.
  std::set<std::string> found;
  for (const std::string& cell : cells) {
    if (cell.size() > 1 && usual.contains({kind, plain_header(cell)})) found.insert(cell);
  }
  return length(found);
}

bool speaks_of(Topic topic, std::string_view header) { return matches(patterns_of(topic), header); }

bool sounds_like_no_count(std::string_view header) {
  const std::string plain = plain_header(header);
  const bool is_serial = (plain.ends_with("number") && plain != "number") ||
                         (plain.ends_with("no") && matches("no", header));
  const bool is_ratio = matches("per", header) && !matches("$perday $perweek $permonth", header);
  return is_serial || is_ratio || header.find_first_of("%$") != std::string_view::npos ||
         matches(
             "=year =month =week =day =hour rate percent pct share ratio average avg mean id ref "
             "code zip age population capacity target forecast cost price fee km miles mileage "
             "minutes mins hours duration temperature temp staff volunteers van route cancelled "
             "canceled missed shows date time name type lat lon latitude longitude score rating "
             "weight",
             header);
}

std::optional<int> rank_as_amount(std::string_view header) {
  static const std::vector<std::string_view> words = split_words(
      "visits visitors patients people clients trips calls tests cases meals served households "
      "customers attendance attendances attended attendees seen appointments consultations "
      "encounters vaccinations doses loans borrowers footfall headcount families orders requests "
      "count demand anzahl besuche besucher patienten nombre visites visiteurs visitas cantidad "
      "pacientes visite aantal bezoekers total");
  const std::string plain = plain_header(header);
  const std::vector<std::string> own = words_in(header);
  for (int rank = 0; rank < length(words); ++rank) {
    const std::string_view word = words[rank];
    if (std::ranges::count(own, word) > 0 ||
        (word.size() > 5 && plain.find(word) != std::string::npos))
      return rank;
  }
  return std::nullopt;
}

std::optional<int> rank_as_count(std::string_view header) {
  return sounds_like_no_count(header) ? std::nullopt : rank_as_amount(header);
}

double scale_in(std::string_view header) {
  const std::string text = lower_case(header);
  if (text.find("per ") != std::string::npos && time_in_header(header).empty()) return 1;
  for (const auto& [figures, scale] : {std::pair("'000", 1e3),
                                       {"(000", 1e3},
                                       {" 000s", 1e3},
                                       {"1000s", 1e3},
                                       {"x1000", 1e3},
                                       {"x 1000", 1e3},
                                       {"x 1,000", 1e3},
                                       {"(k)", 1e3},
                                       {"100s", 1e2},
                                       {"x100", 1e2},
                                       {"x 100", 1e2}}) {
    if (text.find(figures) != std::string::npos) return scale;
  }
  return unit_in(header, {{"tens", 10},
                          {"dozens", 12},
                          {"hundred hundreds hundert centaines cientos", 1e2},
                          {"thousand thousands tausend tsd milliers migliaia duizend", 1e3},
                          {"million millions millionen", 1e6}})
      .value_or(1);
}

std::string unknown_qualifier(std::string_view header) {
  static const WordList plain(
      "n no nr num number of all in per persons individuals daily weekly monthly day week month");
  const std::size_t open = header.find_first_of("([", 1);
  if (open == std::string_view::npos || scale_in(header) != 1) return "";
  const auto is_plain = [](const std::string& word) {
    return plain.has(word) || rank_as_amount(word);
  };
  const std::string_view bracket = header.substr(open);
  const bool known = std::ranges::all_of(words_in(bracket), is_plain) &&
                     bracket.find('%') == std::string_view::npos;
  return known ? "" : std::string(bracket);
}

std::string time_in_header(std::string_view header) {
  for (const auto& [patterns, time] : {std::pair("day daily", "1d"),
                                       {"week weekly wk", "1w"},
                                       {"fortnight fortnightly", "2w"},
                                       {"month monthly", "730h"},
                                       {"quarter quarterly", "2190h"},
                                       {"year yearly annual annually annum", "365d"}}) {
    if (matches(patterns, header)) return time;
  }
  return "";
}

std::optional<double> time_unit_in(std::string_view text) {
  return unit_in(text,
                 {{"s sec secs seconds", 1.0 / 60}, {"min mins minutes", 1}, {"h hours", 60}});
}

std::optional<double> distance_unit_in(std::string_view text) {
  return unit_in(
      text, {{"m metres meters", 1e-3}, {"km kilometres kilometers", 1}, {"mi miles", kMileKm}});
}

std::vector<ColumnPair> axis_pairs(Cells header) {
  std::vector<std::string> names;
  std::map<std::string, int> columns;
  for (const std::string& cell : header) {
    names.push_back(plain_header(cell));
    columns.try_emplace(names.back(), length(names) - 1);
  }
  std::vector<ColumnPair> pairs;
  std::set<int> taken;
  for (const AxisWords& words : kAxisWords) {
    for (int north = 0; north < length(names); ++north) {
      const std::optional<std::string> partner = partner_of(names[north], words);
      const auto east = partner ? columns.find(*partner) : columns.end();
      if (east != columns.end() && taken.insert(north).second) {
        pairs.push_back({north, east->second});
      }
    }
  }
  return pairs;
}

}  // namespace waystop
