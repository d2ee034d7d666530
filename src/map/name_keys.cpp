#include "map/name_keys.h"

#include <utf8proc.h>

#include <array>
#include <memory>

#include "map/extract.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::map {
namespace {

using Swap = std::pair<std::string_view, std::string_view>;

std::string with_swaps(std::string text, std::initializer_list<Swap> swaps) {
  for (const auto& [from, to] : swaps) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
      text.replace(at, from.size(), to);
  }
  return text;
}

bool is_ascii(char letter) { return static_cast<unsigned char>(letter) < 0x80; }

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words(1);
  for (const char letter : with_swaps(unaccented(name), {{"&", " and "}})) {
    const bool is_letter =
        !is_ascii(letter) || is_digit(letter) || (letter >= 'a' && letter <= 'z');
    if (is_letter) words.back() += letter;
    if (!is_letter && !words.back().empty()) words.emplace_back();
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

std::string spelled_out(const std::string& word, bool is_last) {
  constexpr auto kShortForms = std::to_array<Swap>({{"rd", "road"},
                                                    {"ave av", "avenue"},
                                                    {"ln", "lane"},
                                                    {"dr", "drive"},
                                                    {"blvd", "boulevard"},
                                                    {"sq", "square"},
                                                    {"ct", "court"},
                                                    {"avda", "avenida"},
                                                    {"cl", "close"},
                                                    {"cres", "crescent"},
                                                    {"mt", "mount"},
                                                    {"gt", "great"},
                                                    {"n", "north"},
                                                    {"e", "east"},
                                                    {"w", "west"},
                                                    {"ste sankt sint sainte", "saint"}});
  if (word == "st") return is_last ? "street" : "saint";
  if (word.ends_with("str")) return word + "asse";
  for (const auto& [short_forms, whole] : kShortForms) {
    if (is_among(word, short_forms)) return std::string(whole);
  }
  return word;
}

/// English, Maltese, Romance, German, Dutch, Welsh and Arabic.
constexpr std::string_view kArticles =
    "the il l ic id in ir is it ix iz ta tal tas tat tax taz h hal had haz le la les el los las lo "
    "de del du des da do der die das den het t y yr al";

}  // namespace

// Unicode counts a stroke as part of its letter, so those are listed.
std::string unaccented(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return lower_case(text);
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), length(text), &mapped,
      static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD |
                                     UTF8PROC_STRIPMARK | UTF8PROC_LUMP | UTF8PROC_IGNORE));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owned(mapped, std::free);
  if (size < 0) return lower_case(text);
  return with_swaps({mapped, mapped + size}, {{"ħ", "h"},
                                              {"ø", "o"},
                                              {"ł", "l"},
                                              {"đ", "d"},
                                              {"ð", "d"},
                                              {"þ", "th"},
                                              {"ı", "i"},
                                              {"æ", "ae"},
                                              {"œ", "oe"}});
}

std::string name_key(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  std::string key;
  for (int at = 0; at < length(words); ++at) {
    const bool is_last = at + 1 == length(words);
    if (at == 0 && !is_last && words[at] == "s")
      key += "south";
    else if (at == 0 && !is_last && lower_case(name).starts_with("c/"))
      key += "calle";
    else if (!is_among(words[at], kArticles) || (is_last && key.empty()))
      key += spelled_out(words[at], is_last && at > 0);
  }
  return key;
}

std::vector<std::string> keys_of(std::string_view name) {
  std::vector<std::string> keys;
  const auto add = [&](std::string_view part) {
    const std::string with_e = with_swaps(std::string(part), {{"ä", "ae"},
                                                              {"ö", "oe"},
                                                              {"ü", "ue"},
                                                              {"Ä", "Ae"},
                                                              {"Ö", "Oe"},
                                                              {"Ü", "Ue"},
                                                              {"ø", "oe"},
                                                              {"Ø", "Oe"},
                                                              {"å", "aa"},
                                                              {"Å", "Aa"}});
    for (const std::string& key : {name_key(part), with_e == part ? "" : name_key(with_e)}) {
      if (!key.empty() && std::ranges::count(keys, key) == 0) keys.push_back(key);
    }
  };
  add(name);
  constexpr std::string_view kMarks = ";/()";
  if (name.find_first_of(kMarks) == std::string_view::npos) return keys;
  for (std::size_t from = 0; from < name.size();) {
    const std::size_t to = std::min(name.size(), name.find_first_of(kMarks, from));
    add(name.substr(from, to - from));
    from = to + 1;
  }
  return keys;
}

std::string code_key(std::string_view code) {
  std::string key = "#";
  for (const std::string& word : words_of(code)) key += word;
  return key.erase(1, std::min(key.size(), key.find_first_not_of('0', 1)) - 1);
}

std::string address_key(std::string_view street, std::string_view number) {
  return name_key(street) + code_key(number);
}

}  // namespace waystop::map
