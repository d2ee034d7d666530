// What a project says that no plan depends on, but that its dates and papers need.
#pragma once

#include <map>

#include "support/clock.h"
#include "waystop/files.h"

namespace waystop {

struct OffRoad {
  std::string unit;
  Minutes from = 0;
  Minutes until = 0;  ///< The last day.
};

struct Particulars {
  /// Empty for a problem that is no project.
  static const Particulars& of(const Input& input) {
    static const Particulars none;
    return input.particulars ? *input.particulars : none;
  }

  std::string service;                      ///< Its name.
  std::string contact;                      ///< Whom the public should ring.
  std::map<Minutes, std::string> holidays;  ///< By day, with a name or none.
  bool makes_up_holidays = false;
  std::vector<OffRoad> off_road;

  // By site.
  std::vector<std::string> addresses;
  std::vector<std::string> villages;
  Matrix<float> drive_minutes;
  Matrix<float> drive_km;
  bool drives_are_estimates = false;  ///< From straight lines, with no map or matrix.
  double setup_minutes = 0;

  // Of the last review, if demand was scaled to one.
  std::string last_review;   ///< Its headline.
  double demand_left = 1;    ///< As a share of what the files give.
  std::vector<double> seen;  ///< By site, the visitors to a visit. The mean, where there was none.
};

}  // namespace waystop
