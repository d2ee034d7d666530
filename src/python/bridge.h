// Between the library's values, errors and threads, and Python's.
#pragma once

#include <nanobind/nanobind.h>

#include "cli/commands.h"

namespace waystop::python {

namespace nb = nanobind;

inline nb::bytes bytes_of(std::string_view bytes) { return nb::bytes(bytes.data(), bytes.size()); }
inline std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
/// A message may quote a file that is not UTF-8.
inline nb::object text_of(std::string_view text) {
  return bytes_of(text).attr("decode")("utf-8", "replace");
}

/// Runs `job` without the interpreter's lock.
template <typename Job>
auto unlocked(const Job& job) {
  const nb::gil_scoped_release release;
  return job();
}

/// Raises the library's errors as those of `waystop._errors`.
void translate_errors();

/// `carrier` is a `waystop._cluster.Carrier`, which must outlive the job.
cli::Connect connect_through(nb::handle carrier);

/// The class `Arguments`, with a field for each keyword of the package's functions.
void bind_arguments(nb::module_& module);

}  // namespace waystop::python
