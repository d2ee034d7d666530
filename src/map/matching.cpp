#include "map/matching.h"

#include "map/name_keys.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::map {
namespace {

constexpr int kMostCandidates = 8;

std::vector<std::string> parts_of(std::string text) {
  for (std::size_t at = 0; (at = text.find(" - ", at)) != std::string::npos;)
    text.replace(at, 3, ",");
  std::vector<std::string> parts;
  for (std::size_t from = 0; from < text.size();) {
    const std::size_t to = std::min(text.size(), text.find_first_of(",()\n", from));
    if (const auto part = trimmed(std::string_view(text).substr(from, to - from)); !part.empty())
      parts.emplace_back(part);
    from = to + 1;
  }
  return parts;
}

/// The keys that one place's clues give.
struct Keys {
  explicit Keys(const Clues& clues) {
    add_text(clues.address);
    add_text(clues.name);
    if (!clues.postcode.empty()) around.push_back(code_key(clues.postcode));
    for (const std::string& part : parts_of(clues.area)) add_surroundings(part);
  }

  std::vector<std::string> own;     ///< Of the place itself.
  std::vector<std::string> street;  ///< That it lies in.
  std::vector<std::string> around;  ///< Its postcode and village.

 private:
  /// A house's number stands first or last. Returns the rest, and the number.
  static std::pair<std::string, std::string> split_number(const std::string& text) {
    const std::size_t first = text.find(' ');
    const std::size_t last = text.rfind(' ');
    if (first == std::string::npos) return {text, ""};
    if (is_digit(text[0])) return {text.substr(first + 1), text.substr(0, first)};
    if (is_digit(text[last + 1])) return {text.substr(0, last), text.substr(last + 1)};
    return {text, ""};
  }

  void add_text(const std::string& text) {
    std::vector<std::string> parts = parts_of(text);
    if (parts.empty()) return;
    // As in "Calle Mayor, 120". A postcode is longer.
    if (parts.size() > 1 && is_digit(parts[1][0]) && parts[1].size() <= 3) {
      parts[0] += ' ' + parts[1];
      parts.erase(parts.begin() + 1);
    }
    if (parts.size() > 1) own.push_back(name_key(text));
    own.push_back(name_key(parts[0]));
    if (std::ranges::any_of(parts[0], is_digit)) own.push_back(code_key(parts[0]));
    if (const auto [rest, number] = split_number(parts[0]); !number.empty()) {
      own.push_back(address_key(rest, number));
      street.push_back(name_key(rest));
    }
    for (const std::string& part : std::span(parts).subspan(1)) add_surroundings(part);
  }

  /// "95500 Heinersreuth" is a postcode and a village.
  void add_surroundings(const std::string& part) {
    around.push_back(std::ranges::any_of(part, is_digit) ? code_key(part) : name_key(part));
    if (const auto [rest, number] = split_number(part); !number.empty()) {
      around.push_back(name_key(rest));
      around.push_back(code_key(number));
    }
  }
};

/// How far from its middle something may lie and still be said to be in it.
double radius_of(const Landmark& area) {
  if (area.sort == Landmark::kArea || area.kind == "city") return 10'000;
  return area.sort == Landmark::kPostcode || area.kind == "town" ? 4000 : 2000;
}

double metres_to_nearest(Point at, std::span<const Point> others) {
  const Plane plane(at);
  double least = kInfinity;
  for (const Point other : others) least = std::min(least, plane(other).length());
  return least;
}

/// Puts the nearest first. Returns whether the next is far enough behind to be no rival.
bool has_clear_nearest(std::vector<Landmark>& candidates, std::span<const Point> others,
                       double lead) {
  const auto metres = [&](const Landmark& one) { return metres_to_nearest(one.at, others); };
  std::vector<std::pair<double, int>> order;
  for (int at = 0; at < length(candidates); ++at) order.emplace_back(metres(candidates[at]), at);
  std::ranges::sort(order);
  const std::vector<Landmark> before = candidates;
  for (int at = 0; at < length(order); ++at) candidates[at] = before[order[at].second];
  return order.size() > 1 && order[1].first > 3 * order[0].first + lead;
}

class PlaceFinder {
 public:
  PlaceFinder(const Gazetteer& gazetteer, const Clues& clues)
      : gazetteer_(gazetteer), keys_(clues) {
    for (const std::string& key : keys_.around) {
      std::vector<Landmark> found = gazetteer.find(key);
      std::erase_if(found, [](const Landmark& one) {
        return one.sort == Landmark::kSpot || one.sort == Landmark::kStreet;
      });
      const bool is_a_name = !key.starts_with('#');
      names_a_village_ |= is_a_name;
      knows_the_village_ |= is_a_name && !found.empty();
      if (!found.empty()) surroundings_.push_back(std::move(found));
    }
  }

  [[nodiscard]] Match find() const {
    for (const std::string& key : keys_.own) {
      if (Match match = choose(gazetteer_.find(key), Match::kSure); !match.candidates.empty())
        return match;
    }
    for (const std::string& key : keys_.street) {
      if (Match match = choose(gazetteer_.find(key), Match::kRough); !match.candidates.empty())
        return match;
    }
    if (surroundings_.empty() || surroundings_[0][0].sort == Landmark::kArea) return {};
    return choose(surroundings_[0], keys_.own.empty() ? Match::kSure : Match::kRough);
  }

  [[nodiscard]] bool has_surroundings() const { return !surroundings_.empty(); }

 private:
  [[nodiscard]] bool fits_surroundings(const Landmark& candidate) const {
    return std::ranges::all_of(surroundings_, [&](const std::vector<Landmark>& namesakes) {
      return std::ranges::any_of(namesakes, [&](const Landmark& area) {
        return metres_between(area.at, candidate.at) <= radius_of(area);
      });
    });
  }

  /// A village may lie far from the town that its district is named after, so that only decides
  /// between namesakes. A street or a hall must lie in its village.
  [[nodiscard]] Match choose(std::vector<Landmark> found, Match::Status if_alone) const {
    const bool some_fit = std::ranges::any_of(found, [&](const Landmark& one) {
      return one.sort == Landmark::kSettlement && fits_surroundings(one);
    });
    std::erase_if(found, [&](const Landmark& one) {
      return (some_fit || one.sort != Landmark::kSettlement) && !fits_surroundings(one);
    });
    if (found.empty()) return {};
    std::erase_if(found, [best = found[0].sort](const Landmark& one) { return one.sort != best; });
    // The only High Street on the map is not that of a village which the map lacks.
    const bool may_be_elsewhere = names_a_village_ && !knows_the_village_ &&
                                  surroundings_.empty() && found[0].sort != Landmark::kSettlement;
    return {found.size() == 1 && !may_be_elsewhere ? if_alone : Match::kOpen, std::move(found)};
  }

  const Gazetteer& gazetteer_;
  Keys keys_;
  std::vector<std::vector<Landmark>> surroundings_;  ///< What each clue to them may mean.
  bool names_a_village_ = false;
  bool knows_the_village_ = false;
};

/// The settlements whose names are a slip of the keyboard away, or longer or shorter by some words.
std::vector<Landmark> spelled_alike(const Gazetteer& gazetteer, std::span<const std::string> keys,
                                    const std::string& name) {
  const std::string key = name_key(name);
  std::vector<Landmark> found;
  for (int at = 0; at < length(keys); ++at) {
    constexpr int kShortestPart = 5;
    const bool is_part = std::min(length(key), length(keys[at])) >= kShortestPart &&
                         (keys[at].starts_with(key) || key.starts_with(keys[at]));
    if (is_part || (!keys[at].empty() && std::abs(length(keys[at]) - length(key)) <= 2 &&
                    edit_distance(key, keys[at]) <= std::min(2, length(key) / 4)))
      found.push_back(gazetteer.landmarks[at]);
  }
  return found;
}

void suggest_spellings(const Gazetteer& gazetteer, std::span<const Clues> places,
                       std::span<Match> matches) {
  constexpr int kMostSearches = 200;
  std::vector<std::string> keys;
  for (int at = 0, searches = 0; at < length(places) && searches < kMostSearches; ++at) {
    if (!matches[at].candidates.empty()) continue;
    for (int one = length(keys); one < length(gazetteer.landmarks); ++one) {
      const Landmark& landmark = gazetteer.landmarks[one];
      keys.push_back(landmark.sort == Landmark::kSettlement ? name_key(landmark.name) : "");
    }
    matches[at].candidates = spelled_alike(gazetteer, keys, places[at].name);
    ++searches;
  }
}

bool is_settlement(const Match& match) {
  return !match.candidates.empty() && match.candidates[0].sort == Landmark::kSettlement;
}

}  // namespace

std::set<std::string> keys_wanted_for(std::span<const Clues> places) {
  std::set<std::string> wanted;
  for (const Clues& clues : places) {
    const Keys keys(clues);
    for (const auto* some : {&keys.own, &keys.street, &keys.around})
      wanted.insert(some->begin(), some->end());
  }
  return wanted;
}

std::vector<Match> match_places(const Gazetteer& gazetteer, std::span<const Clues> places,
                                std::vector<Point> known) {
  constexpr double kClearLead = 30'000;
  constexpr int kFewestToShowARegion = 3;
  std::vector<Match> matches;
  std::vector<bool> is_bare;
  for (const Clues& clues : places) {
    const PlaceFinder finder(gazetteer, clues);
    matches.push_back(finder.find());
    is_bare.push_back(!finder.has_surroundings() &&
                      std::ranges::none_of(clues.name + clues.address, is_digit));
  }
  // In a list of towns, one that the map lacks is not the pub or the street of that name.
  const bool is_of_towns = 2 * std::ranges::count_if(matches, is_settlement) > length(matches);
  for (int at = 0; at < length(matches); ++at) {
    if (is_of_towns && is_bare[at] && !is_settlement(matches[at]))
      matches[at].status = Match::kOpen;
    if (matches[at].status != Match::kOpen) known.push_back(matches[at].candidates[0].at);
  }
  for (Match& match : matches) {
    if (match.status == Match::kOpen && length(known) >= kFewestToShowARegion &&
        has_clear_nearest(match.candidates, known, kClearLead) &&
        (is_settlement(match) || !is_of_towns))
      match.status = Match::kLikeliest;
  }
  suggest_spellings(gazetteer, places, matches);
  for (Match& match : matches)
    match.candidates.resize(std::min(length(match.candidates), kMostCandidates));
  return matches;
}

}  // namespace waystop::map
