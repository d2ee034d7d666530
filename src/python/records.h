// Problems and plans as the dataclasses of `waystop.data`, by the tables of model/fields.h. Lists
// are tuples, a matrix is a NumPy array, and a list of matrices is an array of three dimensions.
#pragma once

#include "model/fields.h"
#include "python/bridge.h"

namespace waystop::python {

/// The fields of each record, by its name and after those that it holds. Each is its name, its type
/// as an annotation, whether it is required, and its default.
nb::dict describe_records();

nb::object data_of(const Problem& problem);
nb::object data_of(const Plan& plan);

// These raise TypeError, naming the field, for a value of the wrong kind. They do not validate.
Problem problem_from(nb::handle data);
Plan plan_from(nb::handle data);

/// Anything that NumPy makes a table of numbers of.
Matrix<double> matrix_from(nb::handle value, const std::string& path);

template <typename T>
inline constexpr bool kIsOptional = false;
template <typename T>
inline constexpr bool kIsOptional<std::optional<T>> = true;
template <typename T>
inline constexpr bool kIsList = false;
template <typename T>
inline constexpr bool kIsList<std::vector<T>> = true;
template <typename T>
inline constexpr bool kIsMatrix = std::is_same_v<T, Matrix<double>>;
template <typename T>
inline constexpr bool kIsStack = std::is_same_v<T, std::vector<Matrix<double>>>;

}  // namespace waystop::python
