#include "model/money_words.h"

#include <fmt/core.h>

#include <cmath>

#include "support/text.h"

namespace waystop {
namespace {

constexpr double kLeastShownWhole = 100;

}  // namespace

std::string cash(const Money& money, double value) {
  const std::string& sign = money.currency;
  const bool is_word = !sign.empty() && std::isalpha(static_cast<unsigned char>(sign.back())) != 0;
  const double size = std::abs(value);
  return printable(sign) + (is_word ? " " : "") +
         (size >= kLeastShownWhole || size == 0
              ? grouped(value)
              : (size >= 0.1 ? grouped(value, 2) : amount(value)));
}

std::string people(double value) {
  const bool is_whole = std::abs(value - std::round(value)) < 0.05;
  return grouped(value, value >= kLeastShownWhole || is_whole ? 0 : 1);
}

double for_stated_time(const Money& money, double value) {
  return money.horizons_a_year > 0 ? money.horizons_a_year * value : value;
}

std::string_view stated_time(const Money& money) {
  return money.horizons_a_year > 0 ? "a year" : "a horizon";
}

std::string cash_in_time(const Money& money, double value) {
  return fmt::format("{} {}", cash(money, for_stated_time(money, value)), stated_time(money));
}

std::optional<double> money_per_visit(const Evaluation& evaluation) {
  const double visits = evaluation.service.served - evaluation.served_by_buildings;
  return visits > 1e-9 * evaluation.service.served ? std::optional(evaluation.cost.money() / visits)
                                                   : std::nullopt;
}

std::string against_in_words(const Money& money, const Evaluation& one, const Evaluation& other) {
  // Of the figures as they are shown, so that a reader's own subtraction agrees.
  const auto step = [&](double to, double from) {
    const double times = for_stated_time(money, 1);
    if (times * std::min(to, from) < kLeastShownWhole) return to - from;
    return (std::round(times * to) - std::round(times * from)) / times;
  };
  return against_in_words(money, step(one.cost.money(), other.cost.money()),
                          step(one.service.served, other.service.served));
}

std::string against_in_words(const Money& money, double dearer, double more_served) {
  dearer = for_stated_time(money, dearer);
  const double more = for_stated_time(money, more_served);
  const std::string costs = std::abs(dearer) < 0.005
                                ? "the same"
                                : fmt::format("{} {} {}", cash(money, std::abs(dearer)),
                                              dearer > 0 ? "more" : "less", stated_time(money));
  const std::string serves = std::abs(more) < 0.05 ? "as many"
                                                   : fmt::format("{} {}", people(std::abs(more)),
                                                                 more > 0 ? "more" : "fewer");
  return fmt::format("costs {} and serves {}", costs, serves);
}

}  // namespace waystop
