// Between the library's text, errors and threads, and Python's.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "cli/command_line.h"
#include "waystop/error.h"

namespace waystop::python {

namespace nb = nanobind;

inline nb::bytes bytes_of(std::string_view bytes) { return nb::bytes(bytes.data(), bytes.size()); }
inline std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
/// A message may quote a file that is not UTF-8.
inline nb::object text_of(std::string_view text) {
  return bytes_of(text).attr("decode")("utf-8", "replace");
}

/// From `waystop._errors`.
nb::object error_class(const char* name);
/// Raises the library's errors as those.
void translate_errors();

/// Runs `job` without the interpreter's lock.
template <typename Job>
auto unlocked(const Job& job) {
  const nb::gil_scoped_release release;
  return job();
}

/// Calls into Python from any thread. Its errors become the library's, to unwind a job as usual.
template <typename Job>
auto locked(const Job& job) {
  const nb::gil_scoped_acquire acquire;
  try {
    return job();
  } catch (const nb::python_error& error) {
    const std::string message = nb::str(error.value()).c_str();
    if (error.matches(error_class("InputError"))) throw InputError(message);
    throw std::runtime_error(message);
  }
}

/// Raises TypeError: "<name> cannot be <value>".
[[noreturn]] void wrong_type(std::string_view name, nb::handle value);

/// `carrier` is a `waystop._cluster.Carrier`, which must outlive the job.
cli::Dial dial_through(nb::handle carrier);

void bind_projects(nb::module_& module);
void bind_maps(nb::module_& module);
void bind_jobs(nb::module_& module);

}  // namespace waystop::python
