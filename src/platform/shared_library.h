// Libraries that are loaded only when they are needed. WebAssembly can load none.
#pragma once

#include <filesystem>
#include <string>

namespace waystop {

#ifdef __EMSCRIPTEN__
inline constexpr bool kCanLoadLibraries = false;
#else
inline constexpr bool kCanLoadLibraries = true;
#endif

/// It stays loaded until the process ends.
struct SharedLibrary {
  static SharedLibrary load(const std::string& file);
  /// Null if there is none.
  [[nodiscard]] void* function(const char* name) const;

  void* handle = nullptr;
  std::string fault;  ///< Why there is no handle.
};

/// The file from which a function of this program was loaded. Empty if that is not known.
std::filesystem::path library_holding(const void* function);

}  // namespace waystop
