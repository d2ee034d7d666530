#pragma once

#include "demand/estimate.h"
#include "input/assemble/locator.h"
#include "input/assemble/question.h"
#include "input/assemble/roads.h"
#include "input/calendar/time_grid.h"
#include "model/particulars.h"

namespace waystop {

/// All of `problem.toml`, read before the tables so that its mistakes show at once. Only the rules
/// have to wait for the places.
struct Settings {
  /// `path` need not exist: it names the file in messages, and other paths start from its folder.
  static Settings from(const Document& document, const std::filesystem::path& path);
  static Settings read(const std::filesystem::path& path);

  std::filesystem::path path;
  Document document;
  Recipes recipes;
  TimeGrid calendar;
  Roads roads;
  Locator locator;
  Particulars particulars;  ///< But for those of the sites.
  Estimate estimate;
  Question question;
  Fleet fleet;
  Costs costs;
  Model model;
  PaperOptions paper;
  bool placeholders = false;
  std::optional<double> most_lost;  ///< The share of a table that may be left out.
};

}  // namespace waystop
