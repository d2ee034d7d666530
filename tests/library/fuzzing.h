#pragma once

#include <cstdlib>
#include <string>
#include <vector>

#include "random_problem.h"
#include "support/numbers.h"

namespace waystop::testing {

/// `make fuzz` asks for many more.
inline int fuzz_rounds(int usual) {
  const char* const factor = std::getenv("WAYSTOP_FUZZ_FACTOR");
  return usual * (factor == nullptr ? 1 : std::atoi(factor));
}

inline std::string mutate(Dice& dice, std::string text) {
  const std::vector<std::string> tokens = {
      "-",  ",",    ".",  ";",  ":",     "/",           "\"",  "\n",    " ",
      "0",  "9",    "13", "-1", "1e308", "99999999999", "nan", "null",  "[]",
      "{}", "\xC3", "°",  "pm", "Z",     "Mar",         "Sun", "Total", std::string(1, '\0')};
  do {
    const int at = dice.between(0, length(text));
    const int size = dice.between(0, dice.one_in(4) ? 30 : 2);
    const std::string copy = text.substr(dice.between(0, length(text)), dice.between(0, 20));
    text.replace(at, size, dice.one_in(3) ? copy : tokens[dice.between(0, length(tokens) - 1)]);
  } while (dice.one_in(3));
  return text;
}

}  // namespace waystop::testing
