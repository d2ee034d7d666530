#include "input/cells/labels.h"

#include <algorithm>
#include <bitset>
#include <set>

#include "input/cells/numbers.h"
#include "input/cells/words.h"
#include "support/text.h"

namespace waystop {
namespace {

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
  text.remove_prefix(std::ranges::find_if(text, is_letter) - text.begin());
  return {text.begin(), std::ranges::find_if_not(text, is_letter)};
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
  if (cell.starts_with('#'))
    return cell.size() > 1 && is_letter(cell[1]) && !is_blank(cell);  // An HXL tag.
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

RowStatus status_in(std::string_view cell) {
  static const WordList off(
      "cancelled canceled cancellation cancel deleted duplicate duplicated void voided suspended "
      "withdrawn discontinued ceased inactive removed abgesagt storniert entfällt annulé annulée "
      "supprimé cancelado cancelada anulado suspendido annullato annullata geannuleerd vervallen");
  static const WordList on(
      "active running runs current live open confirmed scheduled planned ok done complete "
      "completed "
      "attended seen served new aktiv actif activo activa attivo actief");
  if (off.has(first_word(cell)) || off.has(last_word(cell))) return RowStatus::kOff;
  return on.has(plain_header(cell)) ? RowStatus::kOn : RowStatus::kUnknown;
}

std::optional<bool> yes_or_no(std::string_view cell) {
  static const WordList yes("yes y true 1 x ja oui si sim");
  static const WordList no("no n false 0 nein non nee não");
  return yes.has(cell) || no.has(cell) ? std::optional(yes.has(cell)) : std::nullopt;
}

bool are_units(Cells cells) {
  return (std::ranges::any_of(cells, is_unit) || std::ranges::count(cells, "-") > 1) &&
         std::ranges::all_of(cells, [](const std::string& cell) {
           return label_of(cell) == Label::kEmpty || is_unit(cell);
         });
}

}  // namespace waystop
