#include "output/problem_writer.h"

#include <cmath>

#include "model/fields.h"
#include "model/model_choice.h"
#include "support/numbers.h"
#include "waystop/files.h"

namespace waystop {
namespace {

/// Writes a record of `model/fields.h` by its table.
class FieldWriter {
 public:
  explicit FieldWriter(const Problem& problem) : problem_(problem) {}

  template <Record T>
  [[nodiscard]] OrderedJson write(const T& record, Meaning /*meaning*/ = Meaning::kPlain) const {
    const T defaults{};
    OrderedJson json = OrderedJson::object();
    for_each_field<T>([&](const auto& field) {
      const auto& value = record.*field.member;
      if (field.presence == Presence::kOptional && value == defaults.*field.member) return;
      json[field.key] = this->write(value, field.meaning);
    });
    return json;
  }

 private:
  /// Whole numbers without a decimal point, and null for no route.
  static OrderedJson write(double value, Meaning /*meaning*/) {
    if (value == kInfinity) return nullptr;
    if (value == std::floor(value) && std::abs(value) < 1e15) return static_cast<long long>(value);
    return value;
  }

  static OrderedJson write(const std::string& text, Meaning /*meaning*/) { return text; }
  static OrderedJson write(Goal goal, Meaning /*meaning*/) { return to_string(goal); }

  static OrderedJson write(const Matrix<double>& matrix, Meaning meaning) {
    OrderedJson rows = OrderedJson::array();
    for (int row = 0; row < matrix.rows(); ++row) {
      OrderedJson& cells = rows.emplace_back(OrderedJson::array());
      for (const double value : matrix[row]) cells.push_back(write(value, meaning));
    }
    return rows;
  }

  [[nodiscard]] OrderedJson write(int value, Meaning meaning) const {
    if (meaning == Meaning::kPeriod) return problem_.periods[value];
    if (meaning != Meaning::kSite) return value;
    return value == kNotServing ? OrderedJson() : OrderedJson(problem_.sites[value].id);
  }

  [[nodiscard]] OrderedJson write(const std::vector<bool>& flags, Meaning meaning) const {
    OrderedJson list = OrderedJson::array();
    for (int t = 0; t < length(flags); ++t) {
      if (flags[t]) list.push_back(write(t, meaning));
    }
    return list;
  }

  template <typename T>
  [[nodiscard]] OrderedJson write(const std::optional<T>& value, Meaning meaning) const {
    return value ? write(*value, meaning) : OrderedJson();
  }

  template <typename T>
  [[nodiscard]] OrderedJson write(const std::vector<T>& values, Meaning meaning) const {
    OrderedJson list = OrderedJson::array();
    for (const T& value : values) list.push_back(write(value, meaning));
    return list;
  }

  const Problem& problem_;
};

}  // namespace

OrderedJson plan_fields(const Problem& problem, const Plan& plan) {
  return FieldWriter(problem).write(plan);
}

std::string to_json(const Problem& problem) {
  validate(problem);
  OrderedJson json = {{"format", 1}};
  OrderedJson fields = FieldWriter(problem).write(problem);
  for (const auto& [key, value] : fields.items()) json[key] = std::move(value);
  if (problem.fleet.types.empty() && problem.fleet.unit_cost == 0) json["fleet"]["unit_cost"] = 0;
  return layout_json(json);
}

}  // namespace waystop
