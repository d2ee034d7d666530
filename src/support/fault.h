// Raising faults. Code that finds one says what it knows, and its callers add the file or the key.
#pragma once

#include <fmt/core.h>

#include <functional>
#include <string_view>

#include "waystop/error.h"

namespace waystop {

Fault with_words(Fault fault, fmt::string_view words, fmt::format_args args);

/// `fault` with its text and its cure, which the first "; " of the format string divides.
template <typename... Args>
Fault worded(Fault fault, fmt::format_string<Args...> words, Args&&... args) {
  return with_words(std::move(fault), words, fmt::make_format_args(args...));
}

[[noreturn]] void refuse(Fault fault);

template <typename... Args>
[[noreturn]] void refuse(Fault fault, fmt::format_string<Args...> words, Args&&... args) {
  refuse(with_words(std::move(fault), words, fmt::make_format_args(args...)));
}

template <typename... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> words, Args&&... args) {
  refuse(with_words({}, words, fmt::make_format_args(args...)));
}

/// For a setting whose value will not do.
inline Fault bad_value(std::string_view key) {
  return {.code = "bad-value", .key = std::string(key)};
}

/// Runs `job`, and lets `amend` add to the faults of any InputError from it.
template <typename Job>
auto amending(const std::function<void(Fault&)>& amend, const Job& job) {
  try {
    return job();
  } catch (const InputError& error) {
    std::vector<Fault> faults = error.faults();
    for (Fault& fault : faults) amend(fault);
    throw InputError(std::move(faults));
  }
}

/// Faults that name no file are in this one.
template <typename Job>
auto in_file(const std::string& file, const Job& job) {
  return amending([&](Fault& fault) { fault.file = fault.file.empty() ? file : fault.file; }, job);
}

/// Faults are in the value of this setting or flag.
template <typename Job>
auto at_key(const std::string& key, const Job& job) {
  const auto amend = [&](Fault& fault) {
    fault.key = key;
    fault.text = key + ": " + fault.text;
  };
  return amending(amend, job);
}

}  // namespace waystop
