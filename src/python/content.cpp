#include "python/content.h"

#include <nlohmann/json.hpp>

#include "input/assemble/plan_file.h"
#include "input/assemble/problem_file.h"
#include "input/formats/document.h"
#include "python/records.h"
#include "support/numbers.h"

namespace waystop::python {
namespace {

/// An array's cells never enter the tree. It leaves the ticket [[kTicket, its number]] there, which
/// is read as a matrix and then exchanged. No content can hold this value itself.
constexpr double kTicket = -kInfinity;

class Content {
 public:
  explicit Content(nb::handle content) : tree_(tree_of(content)) {}

  [[nodiscard]] Node root() const { return {tree_, ""}; }

  template <typename T>
  void exchange_tickets(T& value) {
    if constexpr (Record<T>) {
      for_each_field<T>([&](const auto& field) { exchange_tickets(value.*field.member); });
    } else if constexpr (kIsOptional<T>) {
      if (value) exchange_tickets(*value);
    } else if constexpr (kIsMatrix<T>) {
      if (value.cells().size() == 2 && value.cells()[0] == kTicket)
        value = std::move(arrays_.at(static_cast<std::size_t>(value.cells()[1])));
    } else if constexpr (kIsList<T>) {
      for (auto&& item : value) exchange_tickets(item);
    }
  }

 private:
  using Json = nlohmann::json;

  Json tree_of(nb::handle value) {
    if (value.is_none()) return nullptr;
    if (nb::isinstance<nb::bool_>(value)) return nb::cast<bool>(value);
    if (std::int64_t whole = 0; nb::isinstance<nb::int_>(value) && nb::try_cast(value, whole))
      return whole;
    if (nb::isinstance<nb::int_>(value) || nb::isinstance<nb::float_>(value))
      return nb::cast<double>(value);
    if (nb::isinstance<nb::dict>(value)) {
      Json table = Json::object();
      for (const auto& [key, item] : nb::borrow<nb::dict>(value))
        table[text_in(key)] = tree_of(item);
      return table;
    }
    if (nb::isinstance<nb::list>(value)) {
      Json list = Json::array();
      for (const nb::handle item : value) list.push_back(tree_of(item));
      return list;
    }
    if (!nb::hasattr(value, "__array_interface__")) return text_in(value);
    arrays_.push_back(matrix_from(value, "an array"));
    return Json::array({Json::array({kTicket, arrays_.size() - 1})});
  }

  static std::string text_in(nb::handle value) { return nb::cast<std::string>(nb::str(value)); }

  std::vector<Matrix<double>> arrays_;
  Json tree_;
};

}  // namespace

Problem problem_in(nb::handle content) {
  Content read(content);
  if (read.root().whole_number("format").value_or(1) != 1)
    read.root().at("format").expected("format 1, or install a newer waystop");
  Problem problem = read_problem(read.root());
  read.exchange_tickets(problem);
  return problem;
}

app::GivenPlan plan_in(nb::handle content, const Problem& problem, const std::string& source) {
  const Content read(content);
  return in_file(source, [&] {
    return app::GivenPlan{read_plan(read.root(), problem), read_chosen_model(read.root()), source};
  });
}

}  // namespace waystop::python
