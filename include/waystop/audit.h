#pragma once

#include <string>
#include <vector>

namespace waystop {

/// What became of a table's rows. What was read is what was used plus all that was dropped, in rows
/// and in amount.
struct Audit {
  struct Part {
    std::string reason;  ///< Of what was dropped, such as "outside calendar.hours".
    long long rows = 0;  ///< A row of which any part is used counts as used.
    double amount = 0;
    long long first_row = 0;
    bool lost = false;  ///< Not so for what is no data, such as a total, or was ruled out by name.
  };

  std::string file;
  std::string kind;     ///< "places", "log", "timetable" or "roads".
  std::string measure;  ///< Of the amounts, such as "visits". Empty if there are none.
  Part read;
  Part used;
  std::vector<Part> dropped;
  double share_lost = 0;  ///< By amount if there is one, and else by rows.
};

}  // namespace waystop
