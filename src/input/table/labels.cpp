#include "input/table/labels.h"

#include <algorithm>
#include <bitset>
#include <set>

#include "input/table/table.h"

namespace waystop {
namespace {

/// A list of words that turns most others away by their first two letters.
class WordList {
 public:
  /// The words stand between spaces.
  explicit WordList(std::string_view words) {
    while (!words.empty()) {
      const std::string_view word = words.substr(0, words.find(' '));
      words_.insert(word);
      beginnings_.set(beginning(word));
      words.remove_prefix(std::min(words.size(), word.size() + 1));
    }
  }

  [[nodiscard]] bool has(std::string_view word) const {
    return beginnings_[beginning(word)] && words_.contains(lower_case(word));
  }

 private:
  static std::size_t beginning(std::string_view word) {
    const auto letter = [&](std::size_t at) { return at < word.size() ? word[at] & 0x1F : 0; };
    return 32 * letter(0) + letter(1);
  }

  std::set<std::string_view> words_;
  std::bitset<1024> beginnings_;
};

const WordList& words_for_total() {
  static const WordList words(
      "total totals subtotal subtotals grandtotal sum overall gesamt insgesamt summe zwischensumme "
      "gesamtsumme ergebnis gesamtergebnis totaux soustotal totalgénéral somme ensemble totales "
      "totalgeneral suma totale totali subtotale somma totaal subtotaal eindtotaal totais soma "
      "totalgeral totalt summa ialt yhteensä razem ogółem celkem spolu összesen ukupno toplam "
      "jumlah cyfanswm Итого итого ИТОГО Всего всего Σύνολο σύνολο 合计 总计 小计 合計 總計 総計 "
      "小計 합계 소계 المجموع");
  return words;
}

const WordList& words_for_all() {
  static const WordList words("all both combined alle tous toutes tout todos todas tutti tutte");
  return words;
}

bool is_letter(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

std::string_view first_word(std::string_view text) {
  const auto* const start = std::ranges::find_if(text, is_letter);
  return {start, std::find_if_not(start, text.end(), is_letter)};
}

std::string_view last_word(std::string_view text) {
  const auto end = std::find_if(text.rbegin(), text.rend(), is_letter);
  return {std::find_if_not(end, text.rend(), is_letter).base(), end.base()};
}

bool is_unit(const std::string& cell) {
  static const WordList units(
      "deg degree degrees decimaldegrees ° °n °e °w °s m km mi miles metres meters min mins "
      "minutes s seconds h hours text string number integer ddmmyyyy mmddyyyy yyyymmdd hhmm");
  const bool bracketed =
      cell.starts_with('(') ? cell.ends_with(')') : cell.starts_with('[') && cell.ends_with(']');
  if (bracketed) return std::ranges::none_of(cell, is_digit);
  return cell.size() > 1 && units.has(plain_header(cell));
}

}  // namespace

Label label_of(std::string_view cell) {
  constexpr std::size_t kLongest = 60;
  if (cell.empty() || cell == "-") return Label::kEmpty;
  if (cell.size() > kLongest || (is_digit(cell.front()) && is_digit(cell.back())))
    return Label::kNone;
  const std::string_view first = first_word(cell);
  if (words_for_total().has(first) || words_for_total().has(last_word(cell)))
    return words_for_total().has(plain_header(cell)) ? Label::kTotal : Label::kMention;
  return words_for_all().has(first) ? Label::kAll : Label::kNone;
}

bool sums_up(std::string_view cell) {
  static const WordList kinds(
      "sites places locations stops stations areas clinics branches towns regions districts days "
      "dates weeks months");
  const Label label = label_of(cell);
  if (label != Label::kAll) return label > Label::kAll;
  return words_for_all().has(last_word(cell)) || kinds.has(last_word(cell));
}

bool are_units(Cells cells) {
  return (std::ranges::any_of(cells, is_unit) || std::ranges::count(cells, "-") > 1) &&
         std::ranges::all_of(cells, [](const std::string& cell) {
           return label_of(cell) == Label::kEmpty || is_unit(cell);
         });
}

}  // namespace waystop
