#include "input/cells/words.h"

#include <array>

#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

/// The plain letter for each from U+00C0 to U+017F. A dot stands for a sign that is no letter.
constexpr std::string_view kPlainLetters =
    "aaaaaaaceeeeiiiidnooooo.ouuuuyts"
    "aaaaaaaceeeeiiiidnooooo.ouuuuyty"
    "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkkllllllllll"
    "nnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";
static_assert(kPlainLetters.size() == 0x180 - 0xC0);

struct Language {
  std::string_view days;
  std::string_view months;
  /// Whether three or more letters may stand for a name. Elsewhere they are too often other words.
  bool shortens = false;
};

constexpr auto kLanguages = std::to_array<Language>({
    {"monday tuesday wednesday thursday friday saturday sunday",
     "january february march april may june july august september october november december", true},
    {"montag dienstag mittwoch donnerstag freitag samstag sonntag",
     "januar februar marz april mai juni juli august september oktober november dezember", true},
    {"lundi mardi mercredi jeudi vendredi samedi dimanche",
     "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre", true},
    {"lunes martes miercoles jueves viernes sabado domingo",
     "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
     true},
    {"lunedi martedi mercoledi giovedi venerdi sabato domenica",
     "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre "
     "dicembre",
     true},
    {"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
     "januari februari maart april mei juni juli augustus september oktober november december",
     true},
    {"segunda terca quarta quinta sexta sabado domingo",
     "janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro",
     true},
    {"mandag tisdag onsdag torsdag fredag lordag sondag",
     "januari februari mars april maj juni juli augusti september oktober november december", true},
    {"- tirsdag - - - sonnabend -", "janner feber marts - - - - - setiembre - - desember", true},
    {"poniedzialek wtorek sroda czwartek piatek sobota niedziela",
     "styczen luty marzec kwiecien maj czerwiec lipiec sierpien wrzesien pazdziernik listopad "
     "grudzien"},
    {"",
     "stycznia lutego marca kwietnia maja czerwca lipca sierpnia wrzesnia pazdziernika listopada "
     "grudnia"},
    {"pondeli utery streda ctvrtek patek sobota nedele",
     "leden unor brezen duben kveten cerven cervenec srpen zari rijen listopad prosinec"},
    {"luni marti miercuri joi vineri sambata duminica",
     "ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie "
     "decembrie"},
    {"maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
     "tammikuu helmikuu maaliskuu huhtikuu toukokuu kesakuu heinakuu elokuu syyskuu lokakuu "
     "marraskuu joulukuu"},
    {"mo tu we th fr sa su", "- - maerz"},
    {"- di mi do - - so", "- - mrz"},
    {"- - wo - vr za zo", "- - mrt"},
    {"- - weds", ""},
});

constexpr int kEither = -1;
using Names = std::unordered_map<std::string, int>;

/// A short form that two names share, as "jui" does, stands for neither.
Names all_names(std::string_view Language::*list) {
  constexpr std::size_t kShortest = 3;
  Names names;
  for (const Language& language : kLanguages) {
    const std::vector<std::string_view> words = split_words(language.*list);
    for (int at = 0; at < length(words); ++at) {
      const std::size_t least = language.shortens ? kShortest : words[at].size();
      for (std::size_t size = least; size <= words[at].size() && words[at] != "-"; ++size) {
        int& known = names.try_emplace(std::string(words[at].substr(0, size)), at).first->second;
        if (known != at) known = kEither;
      }
    }
  }
  return names;
}

std::optional<int> look_up(const Names& names, const std::string& word) {
  const auto found = names.find(word);
  return found == names.end() || found->second == kEither ? std::nullopt
                                                          : std::optional(found->second);
}

std::size_t beginning(std::string_view word) {
  const auto letter = [&](std::size_t at) { return at < word.size() ? word[at] & 0x1F : 0; };
  return 32 * letter(0) + letter(1);
}

bool is_small(char letter) { return letter >= 'a' && letter <= 'z'; }
bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

}  // namespace

std::string folded(std::string_view text) {
  std::string plain = lower_case(text);
  for (std::size_t at = 0; at + 1 < plain.size(); ++at) {
    const auto lead = static_cast<unsigned char>(plain[at]);
    if (lead < 0xC3 || lead > 0xC5) continue;
    const char letter = kPlainLetters[64 * (lead - 0xC3) + (plain[at + 1] & 0x3F)];
    if (letter != '.') plain.replace(at, 2, 1, letter);
  }
  return plain;
}

std::string plain_header(std::string_view text) {
  std::string plain = folded(text.substr(0, text.find_first_of("([", 1)));
  std::erase_if(plain, [](char byte) {
    return !is_beyond_ascii(byte) && !is_digit(byte) && !is_small(byte);
  });
  return plain;
}

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char before = ' ';
  for (const char byte : text) {
    const bool is_letter = is_small(byte) || is_capital(byte) || is_beyond_ascii(byte);
    if (is_letter && (!in_word || (is_capital(byte) && is_small(before)))) words.emplace_back();
    if (is_letter) words.back() += byte;
    in_word = is_letter;
    before = byte;
  }
  for (std::string& word : words) word = folded(word);
  return words;
}

std::vector<std::string_view> split_words(std::string_view words) {
  std::vector<std::string_view> found;
  while (!words.empty()) {
    found.push_back(words.substr(0, words.find(' ')));
    words.remove_prefix(std::min(words.size(), found.back().size() + 1));
  }
  return found;
}

WordList::WordList(std::string_view words) {
  for (const std::string_view word : split_words(words)) {
    ranks_.try_emplace(folded(word), length(ranks_));
    beginnings_.set(beginning(word)).set(beginning(folded(word)));
  }
}

std::optional<int> WordList::rank(std::string_view word) const {
  if (!beginnings_[beginning(word)]) return std::nullopt;
  const auto found = ranks_.find(folded(word));
  return found == ranks_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> weekday_called(std::string_view word) {
  static const Names names = all_names(&Language::days);
  std::string name = folded(word);
  if (const std::optional<int> day = look_up(names, name)) return day;
  // "Tuesdays", "Mons", "montags" and "les lundis".
  constexpr std::size_t kShortestPlural = 4;
  if (name.size() < kShortestPlural || !name.ends_with('s')) return std::nullopt;
  name.pop_back();
  return look_up(names, name);
}

std::optional<int> month_called(std::string_view word) {
  static const Names names = all_names(&Language::months);
  const std::optional<int> month = look_up(names, folded(word));
  return month ? std::optional(*month + 1) : std::nullopt;
}

}  // namespace waystop
