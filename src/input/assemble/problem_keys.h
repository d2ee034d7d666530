// The parts that a problem file and `problem.toml` share.
#pragma once

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "input/formats/document.h"
#include "waystop/solve.h"

namespace waystop {

/// Without the types' depots and hours, which have to wait for the places.
Fleet read_fleet(const Node& node);
Costs read_costs(const Node& node);
Model read_model(const Node& node);
PaperOptions read_paper_options(const Node& node);

/// Finds things by their names, and suggests the nearest for a name that is not there.
class NameIndex {
 public:
  /// `what` is the kind of thing, such as "site".
  NameIndex(std::vector<std::string> names, std::string what);

  template <typename Places>
  static NameIndex of_places(const Places& places, std::string what) {
    std::vector<std::string> ids;
    ids.reserve(places.size());
    for (const Place& place : places) ids.push_back(place.id);
    return {std::move(ids), std::move(what)};
  }

  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] std::optional<int> find(const std::string& name) const;
  /// Throws InputError if no thing, or more than one, has the name that `node` holds.
  [[nodiscard]] int at(const Node& node) const;
  [[nodiscard]] std::string nearest_to(std::string_view name) const {
    return nearest(name, names_);
  }

 private:
  std::vector<std::string> names_;
  std::string what_;
  std::unordered_map<std::string, int> index_;
};

/// How a file speaks of time in its rules.
struct RuleTimes {
  std::function<std::vector<int>(const Node&)> periods;  ///< Those that a promise is for.
  std::function<int(const Node&)> shift;                 ///< Its length in periods.
  int period_count = 0;
};

}  // namespace waystop
