// An OpenStreetMap file, as a stream of its nodes, ways and relations.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

#include "map/point.h"
#include "support/text.h"

namespace waystop::map {

using Id = std::int64_t;

/// These may be or-ed.
enum Kinds : unsigned { kNodes = 1, kWays = 2, kRelations = 4 };

struct Tags {
  /// Empty if there is no such tag.
  [[nodiscard]] std::string_view operator[](std::string_view key) const {
    for (const auto& [own, value] : all) {
      if (own == key) return value;
    }
    return {};
  }
  /// The value of the first of `keys` that has one.
  [[nodiscard]] std::string_view first_of(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      if (const std::string_view value = (*this)[key]; !value.empty()) return value;
    }
    return {};
  }

  std::vector<std::pair<std::string_view, std::string_view>> all;
};

struct Member {
  Kinds kind;
  Id id;
  std::string_view role;
};

/// Its texts last only as long as the call that it is given to.
struct Element {
  void reset(Kinds new_kind, Id new_id) {
    kind = new_kind;
    id = new_id;
    tags.all.clear();
    nodes.clear();
    members.clear();
  }

  Kinds kind = kNodes;
  Id id = 0;
  Tags tags;
  Point at;                     ///< Of a node.
  std::vector<Id> nodes;        ///< Of a way.
  std::vector<Member> members;  ///< Of a relation.
};

/// All its calls throw InputError for a file that is damaged.
class Extract {
 public:
  using Visitor = std::function<void(const Element&)>;

  /// Refuses at once a file that is too large, or is no map.
  static std::unique_ptr<Extract> open(const std::filesystem::path& path);

  Extract() = default;
  Extract(const Extract&) = delete;
  Extract& operator=(const Extract&) = delete;
  virtual ~Extract() = default;

  /// In the file's order. `doing` names the pass to whoever watches the reading.
  virtual void scan(unsigned kinds, std::string_view doing, const Visitor& visit) = 0;

  /// What the file says that it covers, which may be nothing. It is known after any scan.
  Box stated_bounds;
};

/// Whether a file's name ends as an extract's does.
bool is_map_name(const std::filesystem::path& file);

std::unique_ptr<Extract> open_pbf(const std::filesystem::path& path);
std::unique_ptr<Extract> open_xml(const std::filesystem::path& path);

[[noreturn]] void refuse_as_damaged(std::string_view why);

}  // namespace waystop::map
