#include "model/proj_library.h"

#include <memory>

#include "platform/shared_library.h"
#include "support/text.h"

namespace waystop {
namespace {

/// The calls used here have not changed since PROJ 7, whose library is number 19.
SharedLibrary load_proj() {
  for (const char* name : {"libproj.so.25", "libproj.so.22", "libproj.so.19", "libproj.so"}) {
    if (SharedLibrary library = SharedLibrary::load(name); library.handle != nullptr)
      return library;
  }
  return {};
}

/// Calls a function of proj.h, whose parameters must have exactly the types of `arguments`.
template <typename Result, typename... Arguments>
Result call_proj(const char* name, Arguments... arguments) {
  static const SharedLibrary library = load_proj();
  void* const function = library.function(name);
  if (!kCanLoadLibraries)
    refuse({.code = "missing-library"},
           "this page cannot convert that map grid, which only the installed waystop can; export "
           "the table in degrees (EPSG:4326)");
  if (function == nullptr) {
    refuse({.code = "missing-library"},
           "converting this grid takes PROJ; install it (on Debian, apt-get install libproj25), or "
           "export the table in degrees (EPSG:4326)");
  }
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): what dlsym asks for.
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

using ProjObject = std::shared_ptr<void>;

/// PJ_COORD.
struct ProjPoint {
  double x = 0;
  double y = 0;
  double z = 0;
  double time = 0;
};

}  // namespace

std::function<LatLon(double, double)> conversion_by_proj(const std::string& crs) {
  const ProjObject context(call_proj<void*>("proj_context_create"),
                           [](void* made) { call_proj<void*>("proj_context_destroy", made); });
  call_proj<int>("proj_log_level", context.get(), 0);
  call_proj<int>("proj_context_set_enable_network", context.get(), 0);
  if (call_proj<const char*>("proj_context_get_database_path", context.get()) == nullptr) {
    refuse(
        {.code = "missing-library"},
        "PROJ cannot open its database, proj.db, to convert {}; unset PROJ_DATA and PROJ_LIB, or "
        "let them name the folder that holds it",
        crs);
  }
  const auto owned = [&](void* object) {
    if (object == nullptr) refuse("PROJ knows no grid {}; check the code", crs);
    return ProjObject(object, [context](void* made) { call_proj<void*>("proj_destroy", made); });
  };
  void* const anywhere = nullptr;
  const ProjObject official = owned(call_proj<void*>("proj_create_crs_to_crs", context.get(),
                                                     crs.c_str(), "EPSG:4326", anywhere));
  const ProjObject east_first =
      owned(call_proj<void*>("proj_normalize_for_visualization", context.get(), official.get()));
  return [east_first](double east, double north) {
    constexpr int kForward = 1;
    const auto at = call_proj<ProjPoint>("proj_trans", east_first.get(), kForward,
                                         ProjPoint{.x = east, .y = north});
    return LatLon{at.y, at.x};
  };
}

}  // namespace waystop
