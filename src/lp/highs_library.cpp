#include "lp/highs_library.h"

#include <cstdlib>

#include "platform/shared_library.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr const char* kHighsFile = "libhighs.so.1";
/// 1.12 is the oldest release that the tests have been run on.
constexpr int kOldestHighs = 12;

std::string environment_value(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

SharedLibrary open_highs(const std::string& file) {
  SharedLibrary library = SharedLibrary::load(file);
  if (library.handle == nullptr) return library;
  const auto ask = [&](const char* name) {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): what dlsym asks for.
    const auto function = reinterpret_cast<int (*)(const void*)>(library.function(name));
    return function == nullptr ? 0 : function(nullptr);
  };
  if (ask("Highs_versionMajor") == 1 && ask("Highs_versionMinor") >= kOldestHighs &&
      ask("Highs_getSizeofHighsInt") == sizeof(int)) {
    return library;
  }
  return {.fault = fmt::format("{} is not HiGHS 1.{} or a later 1.x, with 32-bit indices", file,
                               kOldestHighs)};
}

SharedLibrary find_highs() {
  if (const std::string named = environment_value("WAYSTOP_HIGHS"); !named.empty()) {
    SharedLibrary library = open_highs(named);
    library.fault = "WAYSTOP_HIGHS: " + library.fault;
    return library;
  }
  if (const std::string conda = environment_value("CONDA_PREFIX"); !conda.empty()) {
    SharedLibrary library = open_highs(conda + "/lib/" + kHighsFile);
    if (library.handle != nullptr) return library;
  }
  return open_highs(kHighsFile);
}

const SharedLibrary& highs_library() {
  static const SharedLibrary library = find_highs();
  return library;
}

}  // namespace

bool highs_is_present() {
  return highs_library().handle != nullptr || !environment_value("WAYSTOP_HIGHS").empty();
}

void require_highs() {
  if (highs_library().handle != nullptr) return;
  refuse(
      "HiGHS cannot be loaded ({}); install conda-forge's highs and set WAYSTOP_HIGHS to the path "
      "of its {}, or use --engine cbc",
      printable(highs_library().fault), kHighsFile);
}

void* highs_function(const char* name) {
  require_highs();
  void* const function = highs_library().function(name);
  if (function == nullptr) refuse("this HiGHS has no {}; use another, or --engine cbc", name);
  return function;
}

}  // namespace waystop
