#include "python/records.h"

#include <nanobind/ndarray.h>

#include "model/model_choice.h"
#include "support/text.h"

namespace waystop::python {
namespace {

using namespace nb::literals;

nb::object numpy(const char* name) { return nb::module_::import_("numpy").attr(name); }

/// "Site", from the compiler's "... [with T = waystop::Site; ...]".
template <Record T>
std::string record_name() {
  constexpr std::string_view kBefore = "T = waystop::";
  std::string_view text = __PRETTY_FUNCTION__;
  text.remove_prefix(text.find(kBefore) + kBefore.size());
  return std::string(text.substr(0, text.find_first_of(";]")));
}

template <Record T>
nb::object record_class() {
  return nb::module_::import_("waystop.data").attr(record_name<T>().c_str());
}

template <typename T>
nb::object to_python(const T& value) {
  if constexpr (Record<T>) {
    const nb::dict fields;
    for_each_field<T>(
        [&](const auto& field) { fields[field.key] = to_python(value.*field.member); });
    return record_class<T>()(**fields);
  } else if constexpr (kIsOptional<T>) {
    return value ? to_python(*value) : nb::none();
  } else if constexpr (kIsMatrix<T>) {
    if (value.empty()) return nb::none();
    const nb::bytes cells(value.cells().data(), value.cells().size_bytes());
    return numpy("frombuffer")(cells).attr("reshape")(value.rows(), value.columns());
  } else if constexpr (kIsList<T>) {
    nb::list items;
    for (const typename T::value_type& item : value) items.append(to_python(item));
    if constexpr (!kIsStack<T>) return nb::tuple(items);
    if (value.empty()) return nb::none();
    nb::object stack = numpy("stack")(items);
    stack.attr("setflags")("write"_a = false);
    return stack;
  } else if constexpr (std::is_same_v<T, Goal>) {
    return nb::cast(std::string(to_string(value)));
  } else {
    return nb::cast(value);
  }
}

template <typename T>
T from_python(nb::handle given, const std::string& path) {
  T value{};
  if constexpr (Record<T>) {
    if (!nb::isinstance(given, record_class<T>())) wrong_type(path, given);
    for_each_field<T>([&]<typename Owner, typename Value>(const Field<Owner, Value>& field) {
      value.*field.member = from_python<Value>(given.attr(field.key), path + '.' + field.key);
    });
  } else if constexpr (kIsOptional<T>) {
    if (!given.is_none()) value = from_python<typename T::value_type>(given, path);
  } else if constexpr (kIsMatrix<T>) {
    if (!given.is_none()) value = matrix_from(given, path);
  } else if constexpr (kIsList<T>) {
    if (kIsStack<T> && given.is_none()) return value;
    if (nb::isinstance<nb::str>(given) || !nb::hasattr(given, "__iter__")) wrong_type(path, given);
    for (const nb::handle item : given)
      value.push_back(
          from_python<typename T::value_type>(item, fmt::format("{}[{}]", path, value.size())));
  } else if constexpr (std::is_same_v<T, Goal>) {
    value = parse_goal(from_python<std::string>(given, path));
  } else {
    const bool scalar = nb::isinstance(given, numpy("generic"));
    if (!nb::try_cast(scalar ? given.attr("item")() : nb::borrow(given), value))
      wrong_type(path, given);
  }
  return value;
}

/// The annotation for `T`. Adds to `records` those that it mentions.
template <typename T>
std::string annotate(nb::dict& records) {
  if constexpr (Record<T>) {
    const T defaults{};
    nb::list fields;
    for_each_field<T>([&]<typename Owner, typename Value>(const Field<Owner, Value>& field) {
      const bool required = field.presence == Presence::kRequired;
      std::string type = annotate<Value>(records);
      if (!required && (kIsMatrix<Value> || kIsStack<Value>)) type += " | None";
      // A record's class does not exist yet, so an ellipsis stands for its defaults.
      const nb::object usual = Record<Value> ? nb::ellipsis() : to_python(defaults.*field.member);
      fields.append(nb::make_tuple(field.key, type, required, usual));
    });
    records[record_name<T>().c_str()] = fields;
    return record_name<T>();
  } else if constexpr (kIsOptional<T>) {
    return annotate<typename T::value_type>(records) + " | None";
  } else if constexpr (kIsMatrix<T> || kIsStack<T>) {
    return "NDArray[float64]";
  } else if constexpr (kIsList<T>) {
    return "Sequence[" + annotate<typename T::value_type>(records) + "]";
  } else {
    return nb::type_name(to_python(T{}).type()).c_str();
  }
}

}  // namespace

nb::dict describe_records() {
  nb::dict records;
  annotate<Problem>(records);
  annotate<Plan>(records);
  return records;
}

nb::object data_of(const Problem& problem) { return to_python(problem); }
nb::object data_of(const Plan& plan) { return to_python(plan); }
Problem problem_from(nb::handle data) { return from_python<Problem>(data, "problem"); }
Plan plan_from(nb::handle data) { return from_python<Plan>(data, "plan"); }

Matrix<double> matrix_from(nb::handle value, const std::string& path) {
  nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu> array;
  try {
    array = nb::cast<decltype(array)>(numpy("ascontiguousarray")(value, "float64"));
  } catch (const std::exception&) {
    refuse("{} is not a table of numbers; give rows that are equally long", path);
  }
  Matrix<double> matrix(static_cast<int>(array.shape(0)), static_cast<int>(array.shape(1)));
  std::copy_n(array.data(), array.size(), matrix.cells().begin());
  return matrix;
}

}  // namespace waystop::python
