#include "platform/shared_library.h"

#include <dlfcn.h>

namespace waystop {

SharedLibrary SharedLibrary::load(const std::string& file) {
  if (!kCanLoadLibraries) return {.fault = "WebAssembly loads no libraries"};
  void* const handle = ::dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  return {handle, handle == nullptr ? ::dlerror() : ""};
}

void* SharedLibrary::function(const char* name) const {
  return kCanLoadLibraries && handle != nullptr ? ::dlsym(handle, name) : nullptr;
}

std::filesystem::path library_holding(const void* function) {
  Dl_info library{};
  return kCanLoadLibraries && ::dladdr(function, &library) != 0 ? library.dli_fname : "";
}

}  // namespace waystop
