// HiGHS's C interface, loaded when it is first needed. So no build depends on HiGHS, and one binary
// or wheel uses it wherever it is installed.
#pragma once

namespace waystop {

/// Whether a usable library was found, or the user has named one.
bool highs_is_present();

/// Throws InputError, with the cure, unless a usable library was found.
void require_highs();

/// Throws as `require_highs` does.
void* highs_function(const char* name);

/// Calls a function of highs_c_api.h, whose parameters must have exactly the types of `arguments`.
template <typename Result = int, typename... Arguments>
Result call_highs(const char* name, Arguments... arguments) {
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): what dlsym asks for.
  return reinterpret_cast<Result (*)(Arguments...)>(highs_function(name))(arguments...);
}

}  // namespace waystop
