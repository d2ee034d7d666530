// Reads a record of `model/fields.h` from a document, by its table.
#pragma once

#include "input/assemble/problem_keys.h"
#include "model/fields.h"
#include "support/numbers.h"

namespace waystop {

class FieldReader {
 public:
  FieldReader() = default;
  /// Both must outlive this. Without them, fields that name a site or a time are passed over.
  FieldReader(const NameIndex& sites, const RuleTimes& times) : sites_(&sites), times_(&times) {}

  /// `other_keys` may stand beside the record's own.
  template <Record T>
  static void check_keys(const Node& node, std::vector<std::string> other_keys = {}) {
    for_each_field<T>([&](const auto& field) { other_keys.emplace_back(field.key); });
    node.allow_keys(other_keys);
  }

  template <Record T>
  void read_record(const Node& node, T& record, std::vector<std::string> other_keys = {}) {
    check_keys<T>(node, std::move(other_keys));
    for_each_field<T>([&](const auto& field) {
      const std::optional<Node> value =
          field.presence == Presence::kRequired ? node.at(field.key) : node.find(field.key);
      const bool needs_names = field.meaning == Meaning::kSite || field.meaning == Meaning::kPeriod;
      if (value && (sites_ != nullptr || !needs_names))
        this->read(*value, record.*field.member, field.meaning);
    });
  }

  Fleet read_fleet(const Node& node);

 private:
  static void read(const Node& node, double& value, Meaning /*meaning*/) { value = node.number(); }
  static void read(const Node& node, std::string& value, Meaning meaning);
  static void read(const Node& node, Goal& goal, Meaning meaning);
  void read(const Node& node, Matrix<double>& value, Meaning meaning) const;
  void read(const Node& node, int& value, Meaning meaning) const;
  void read(const Node& node, std::vector<bool>& flags, Meaning meaning) const;

  // These three also have a short form.
  void read(const Node& node, Fleet& fleet, Meaning meaning);
  void read(const Node& node, Depot& depot, Meaning meaning);
  void read(const Node& node, std::vector<Promise>& promised, Meaning meaning);
  void read_vans(const Node& node, Fleet& fleet);

  template <Record T>
  void read(const Node& node, T& record, Meaning /*meaning*/) {
    read_record(node, record);
  }
  template <typename T>
  void read(const Node& node, std::optional<T>& value, Meaning meaning) {
    read(node, value.emplace(), meaning);
  }
  template <typename T>
  requires(!std::is_same_v<T, bool>) void read(const Node& node, std::vector<T>& values,
                                               Meaning meaning) {
    if (meaning == Meaning::kDuration && !node.is_list())
      return read(node, values.emplace_back(), meaning);
    for (const Node& item : node.items()) read(item, values.emplace_back(), meaning);
  }

  const NameIndex* sites_ = nullptr;
  const RuleTimes* times_ = nullptr;
};

}  // namespace waystop
