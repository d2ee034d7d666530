// Values as bytes, for a cache, or for another process that runs the same version of waystop. This
// is no file format: it may change with any release.
#pragma once

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>

#include "support/text.h"
#include "waystop/matrix.h"
#include "waystop/version.h"

/// Lists a struct's members for cereal. The binding stops compiling if one is added and not listed.
#define WAYSTOP_WIRE(Type, ...)                                                            \
  template <typename Archive>                                                              \
  void serialize(Archive& archive, Type& whole) { /* NOLINT(bugprone-macro-parentheses) */ \
    auto& [__VA_ARGS__] = whole;                                                           \
    archive(__VA_ARGS__);                                                                  \
  }

namespace waystop {

template <typename Archive, typename T>
void serialize(Archive& archive, Matrix<T>& matrix) {
  int rows = matrix.rows();
  int columns = matrix.columns();
  archive(rows, columns);
  if constexpr (Archive::is_loading::value) matrix = Matrix<T>(rows, columns);
  archive(cereal::binary_data(matrix.cells().data(), matrix.cells().size_bytes()));
}

template <typename... Values>
std::string pack(const Values&... values) {
  std::ostringstream stream;
  cereal::PortableBinaryOutputArchive archive(stream);
  archive(std::string(version()), values...);
  return std::move(stream).str();
}

/// Throws InputError if another version packed them.
template <typename... Values>
void unpack(std::string_view bytes, Values&... values) {
  std::istringstream stream{std::string(bytes)};
  cereal::PortableBinaryInputArchive archive(stream);
  std::string packer;
  archive(packer);
  if (packer != version()) {
    refuse("this came from waystop {}, and here is {}; install the same version on both sides",
           printable(packer), version());
  }
  archive(values...);
}

}  // namespace waystop
