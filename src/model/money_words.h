// Money and people as a manager counts them: by the year where that is known.
#pragma once

#include <string>
#include <string_view>

#include "waystop/money.h"
#include "waystop/plan.h"

namespace waystop {

/// "€1,234", "USD 1,234" or "€7.06".
std::string cash(const Money& money, double value);
/// "1,234", or "7.5".
std::string people(double value);

/// A horizon's amount, for the time that `stated_time` names.
double for_stated_time(const Money& money, double value);
/// "a year", or "a horizon".
std::string_view stated_time(const Money& money);
/// "€1,234 a year", of a horizon's money.
std::string cash_in_time(const Money& money, double value);

/// For each demand that units serve. None if they serve none.
std::optional<double> money_per_visit(const Evaluation& evaluation);

/// "costs €500 more a year and serves 12 fewer".
std::string against_in_words(const Money& money, const Evaluation& one, const Evaluation& other);
/// The same, of the differences over a horizon.
std::string against_in_words(const Money& money, double dearer, double more_served);

}  // namespace waystop
