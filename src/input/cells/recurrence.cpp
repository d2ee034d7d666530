#include "input/cells/recurrence.h"

#include <algorithm>
#include <map>
#include <sstream>

#include "support/from_text.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

using Numbers = Recurrence::Numbers;

const WordList& words_for_week() {
  static const WordList words(
      "week weeks wk wks w woche wochen semaine semaines semana semanas settimana settimane weken");
  return words;
}

const WordList& words_for_month() {
  static const WordList words(
      "month monthly monat monats monatlich mois mensuel mensuelle mes mensual mensal mese mensile "
      "maand maandelijks");
  return words;
}

class RecurrenceScanner : Scanner {
 public:
  RecurrenceScanner(std::string_view text, Numbers numbers) : Scanner(text), numbers_(numbers) {
    for (const std::string& word : words_in(text)) {
      speaks_of_weeks_ = speaks_of_weeks_ || words_for_week().has(word);
      speaks_of_months_ = speaks_of_months_ || words_for_month().has(word);
    }
  }

  std::optional<Recurrence> parse() {
    while (skip_gap(), !done()) {
      if (!(take_days() || take_number() || take_named_weeks() || take_interval() || take_filler()))
        return std::nullopt;
    }
    if (found_.monthly) found_.interval = kWeeksInAMonth;
    return understood_ ? std::optional(found_) : std::nullopt;
  }

 private:
  enum class Kind { kNone, kDays, kWeeks };

  void skip_gap() {
    while (skip_spaces(), skip("\r\n,;:&+/.()'")) continue;
  }

  bool require(bool holds) {
    understood_ = understood_ && holds;
    return true;
  }

  /// A turn ends where the kind of word that began it comes again after the other kind.
  Recurrence::Turn& turn_for(Kind kind) {
    if (first_ == Kind::kNone) first_ = kind;
    if (kind == first_ && last_ != kind && last_ != Kind::kNone) found_.turns.emplace_back();
    last_ = kind;
    return found_.turns.back();
  }

  bool take_days() {
    const std::optional<Days> listed = days();
    if (listed) turn_for(Kind::kDays).days |= *listed;
    return listed.has_value();
  }

  bool set_interval(int weeks) {
    found_.interval = weeks;
    return require(weeks >= 1 && weeks <= kMostWeeks);
  }

  bool add_weeks(int first, int last) {
    std::set<int>& weeks = turn_for(Kind::kWeeks).weeks;
    for (int week = first; week <= std::min(last, kMostWeeks); ++week) weeks.insert(week - 1);
    return require(first >= 1 && first <= last && last <= kMostWeeks);
  }

  /// From 1, if the next word is in the list.
  std::optional<int> take_rank(const WordList& words) {
    const std::optional<int> rank = words.rank(Scanner(rest()).word());
    if (rank) word();
    return rank ? std::optional(*rank + 1) : std::nullopt;
  }

  bool take_number() {
    static const WordList ordinals(
        "first second third fourth premier deuxieme troisieme quatrieme erster zweiter dritter "
        "vierter");
    static const WordList cardinals("one two three four five six");
    static const WordList endings("st nd rd th er re e eme de ste");
    if (take({"last", "dernier", "letzter"})) return take_ordinal(kWeeksInAMonth);
    if (const std::optional<int> rank = take_rank(ordinals))
      return take_ordinal((*rank - 1) % 4 + 1);
    if (const std::optional<int> rank = take_rank(cardinals)) return take_cardinal(*rank);
    if (!at_digit()) return false;
    const int value = number(3).value;
    // A spreadsheet writes 1 as "1.0", and German "the first Monday" as "1. Montag".
    if (take({".00", ".0"})) return require(!at_digit()) && take_cardinal(value);
    const bool has_dot = rest().starts_with(". ") && !speaks_of_weeks_;
    return take(endings) || has_dot ? take_ordinal(value) : take_cardinal(value);
  }

  // "Every 2nd Tuesday" may be fortnightly or monthly.
  bool take_ordinal(int value) {
    if (std::exchange(after_every_, false) && !speaks_of_months_) {
      skip_gap();
      return require(take(words_for_week())) && set_interval(value);
    }
    found_.monthly = found_.monthly || !speaks_of_weeks_;
    return require(!found_.monthly || value <= kWeeksInAMonth) && add_weeks(value, value);
  }

  bool take_cardinal(int value) {
    const bool ranges = until();
    skip_spaces();
    const bool after_every = std::exchange(after_every_, false);
    if (take({"weekly", "wochentlich", "wochig"})) return set_interval(value);
    if (take({"days", "tage", "tagig", "taglich", "jours", "dias", "giorni", "dagen"}))
      return require(value % 7 == 0 || value == 15) && set_interval(value / 7);
    if (ranges && at_digit()) return require(names_weeks()) && add_weeks(value, number(3).value);
    require(!ranges || words_for_week().has(Scanner(rest()).word()) || Scanner(rest()).days());
    if (after_every) return require(take(words_for_week())) && set_interval(value);
    if (std::exchange(after_of_, false) || (!names_weeks() && numbers_ == Numbers::kInterval))
      return require(!speaks_of_months_) && set_interval(value);
    return require(names_weeks()) && add_weeks(value, value);
  }

  [[nodiscard]] bool names_weeks() const { return after_week_ || numbers_ == Numbers::kWeeks; }

  bool take_named_weeks() {
    static const WordList letters("a b c d");
    static const WordList parities(
        "odd even ungerade gerade impaire paire impaires paires impar par dispari pari");
    if (take({"a week", "per week"})) return set_interval(1);
    if (take({"a fortnight"})) return set_interval(2);
    if (take({"a month"})) return found_.monthly = true;
    if (const std::optional<int> letter = take_rank(letters))
      return (found_.lettered = true) && add_weeks(*letter, *letter);
    const std::optional<int> parity = take_rank(parities);
    return parity && add_weeks(2 - *parity % 2, 2 - *parity % 2) && set_interval(2);
  }

  bool take_interval() {
    static const WordList fortnightly(
        "fortnightly fortnight biweekly alternate other zweiwochentlich vierzehntagig quinzaine "
        "quincenal quinzenal quindicinale tweewekelijks");
    static const WordList weekly(
        "weekly all both wochentlich hebdomadaire semanal settimanale wekelijks");
    if (take({"bi-weekly"}) || take(fortnightly)) return set_interval(2);
    if (take(weekly)) return set_interval(1);
    if (take({"twice"})) return require(speaks_of_months_) && (found_.twice = true);
    return take(words_for_month()) && (found_.monthly = true);
  }

  bool take_filler() {
    static const WordList every(
        "every each alle jede jeden toutes tous chaque cada ogni elke iedere");
    static const WordList fillers(
        "and the in on once per only und im des et le les du de del las los y e en van");
    if (take(every)) return after_every_ = true;
    if (take({"of"})) return (after_of_ = last_ == Kind::kWeeks), true;
    if (!take(words_for_week())) return take(fillers) || dash();
    after_week_ = true;
    return !std::exchange(after_every_, false) || found_.interval > 0 || set_interval(1);
  }

  Numbers numbers_;
  Recurrence found_;
  bool understood_ = true;
  bool speaks_of_weeks_ = false;
  bool speaks_of_months_ = false;
  bool after_every_ = false;
  bool after_of_ = false;
  bool after_week_ = false;
  Kind first_ = Kind::kNone;
  Kind last_ = Kind::kNone;
};

std::vector<std::string> parts_of(const std::string& text, char divider) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, divider);) parts.emplace_back(trimmed(part));
  return parts;
}

std::optional<int> whole_number_in(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  int number = 0;
  return all_from_text(text, number) ? std::optional(number) : std::nullopt;
}

/// A place in the month, such as "2" or "-1". A round of four weeks has no fifth.
bool add_position(std::string_view text, std::set<int>& weeks) {
  const int place = whole_number_in(text).value_or(0);
  weeks.insert(place > 0 ? place - 1 : kWeeksInAMonth + place);
  return place != 0 && std::abs(place) <= kWeeksInAMonth;
}

/// BYDAY has items such as "1TU", "-1FR" or "MO". BYSETPOS picks among all the month's days that
/// those give, which is a fixed week only if they are of one weekday.
bool read_turns(const std::string& by_day, const std::string& by_position, Recurrence& rule) {
  if (!by_day.empty()) rule.turns.clear();
  for (const std::string& item : parts_of(by_day, ',')) {
    const std::size_t split = item.size() - std::min<std::size_t>(item.size(), 2);
    const std::optional<int> day = weekday_called(item.substr(split));
    Recurrence::Turn& turn = rule.turns.emplace_back();
    if (!day || (split > 0 && !(rule.monthly && add_position(item.substr(0, split), turn.weeks))))
      return false;
    turn.days.set(*day);
  }
  if (!by_position.empty() && (rule.turns.size() > 1 || rule.names_weeks() || !rule.monthly))
    return false;
  for (const std::string& item : parts_of(by_position, ',')) {
    if (!add_position(item, rule.turns.front().weeks)) return false;
  }
  for (Recurrence::Turn& turn : rule.turns) {
    if (rule.monthly && turn.days.any() && turn.weeks.empty()) turn.weeks = {0, 1, 2, 3};
  }
  return true;
}

/// RFC 5545, 3.3.10, as far as a round of weeks can follow it.
std::optional<Recurrence> parse_rule(const std::string& text) {
  static const WordList known("freq interval byday bysetpos wkst until count");
  std::map<std::string, std::string> parts;
  for (const std::string& part : parts_of(text.substr(text.starts_with("rrule:") ? 6 : 0), ';')) {
    const std::string key = part.substr(0, part.find('='));
    if (!part.empty() && !known.has(key)) return std::nullopt;
    parts[key] = part.substr(std::min(part.size(), key.size() + 1));
  }
  Recurrence rule{.monthly = parts["freq"] == "monthly",
                  .follows_start = !parts.contains("byday"),
                  .ends = parts.contains("until") || parts.contains("count")};
  const int steps = parts.contains("interval") ? whole_number_in(parts["interval"]).value_or(0) : 1;
  if (steps < 1 || steps > kMostWeeks * 7) return std::nullopt;
  const bool daily = parts["freq"] == "daily";
  rule.interval = daily ? (steps + 6) / 7 : steps * (rule.monthly ? kWeeksInAMonth : 1);
  if (daily && steps == 1 && rule.follows_start) parts["byday"] = "mo,tu,we,th,fr,sa,su";
  const bool by_weeks =
      daily ? steps == 1 || steps % 7 == 0 : rule.monthly || parts["freq"] == "weekly";
  if (!by_weeks || rule.interval > kMostWeeks ||
      !read_turns(parts["byday"], parts["bysetpos"], rule))
    return std::nullopt;
  rule.follows_start = rule.days().none();
  return rule;
}

}  // namespace

std::optional<Recurrence> Recurrence::parse(std::string_view text, Numbers numbers) {
  const std::string plain = folded(text);
  return plain.find("freq=") == std::string::npos ? RecurrenceScanner(plain, numbers).parse()
                                                  : parse_rule(plain);
}

Days Recurrence::days() const {
  Days all;
  for (const Turn& turn : turns) all |= turn.days;
  return all;
}

bool Recurrence::names_weeks() const {
  return std::ranges::any_of(turns, [](const Turn& turn) { return !turn.weeks.empty(); });
}

bool Recurrence::add(const Recurrence& other) {
  const bool replaces = other.days().any();
  const std::vector<Turn> lesser = replaces ? std::exchange(turns, other.turns) : other.turns;
  std::set<int> weeks;
  for (const Turn& turn : lesser) weeks.insert(turn.weeks.begin(), turn.weeks.end());
  bool agree = true;
  for (Turn& turn : turns) {
    if (turn.weeks.empty() ||
        (other.monthly && turn.weeks.size() == kWeeksInAMonth && !weeks.empty()))
      turn.weeks = weeks;
    agree = agree && (weeks.empty() || std::ranges::includes(weeks, turn.weeks) ||
                      std::ranges::includes(turn.weeks, weeks));
  }
  monthly = monthly || other.monthly;
  if (other.interval > 0 && (!monthly || other.monthly)) interval = other.interval;
  twice = twice || other.twice;
  follows_start = follows_start || other.follows_start;
  lettered = lettered || other.lettered;
  ends = ends || other.ends;
  return agree;
}

}  // namespace waystop
