#pragma once

#include "input/log/log_settings.h"
#include "input/project/calendar.h"
#include "input/project/estimate.h"
#include "input/roads/roads.h"
#include "waystop/solve.h"

namespace waystop {

/// All of `problem.toml`, read before the tables so that its mistakes show at once. Only the rules
/// have to wait for the places.
struct Settings {
  /// `path` need not exist: it names the file in messages, and other paths start from its folder.
  static Settings from(const Document& document, const std::filesystem::path& path);
  static Settings read(const std::filesystem::path& path);

  std::filesystem::path path;
  Document document;
  std::optional<TableFile> places;
  LogSettings log;
  Calendar calendar;
  Roads roads;
  Fleet fleet;
  Costs costs;
  Model model;
  PaperOptions paper;
  bool placeholders = false;
  Estimate estimate;
};

}  // namespace waystop
