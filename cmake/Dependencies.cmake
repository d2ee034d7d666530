# Looks for every library before it fails, so that one message can name all that are missing.
set(missing "")

macro(need_package name debian)
  find_package(${name} QUIET)
  if(NOT ${name}_FOUND)
    list(APPEND missing ${debian})
  endif()
endmacro()

macro(need_module name module debian)
  if(PkgConfig_FOUND)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET ${module})
  endif()
  if(NOT ${name}_FOUND)
    list(APPEND missing ${debian})
  endif()
endmacro()

# Makes the target waystop::<name>, for a library that one packager describes to pkg-config and
# another to CMake.
macro(need_either name module package debian)
  if(PkgConfig_FOUND)
    pkg_check_modules(${name} QUIET IMPORTED_TARGET ${module})
  endif()
  add_library(waystop::${name} INTERFACE IMPORTED)
  if(${name}_FOUND)
    target_link_libraries(waystop::${name} INTERFACE PkgConfig::${name})
  else()
    need_package(${package} ${debian})
    target_link_libraries(waystop::${name} INTERFACE ${package}::${package})
  endif()
endmacro()

macro(need_path variable debian)
  if(NOT ${variable})
    list(APPEND missing ${debian})
  endif()
endmacro()

need_package(CLI11 libcli11-dev)
need_package(EXPAT libexpat1-dev)
need_package(Iconv libc6-dev)
need_package(PkgConfig pkg-config)
need_package(cereal libcereal-dev)
need_package(date libhowardhinnant-date-dev)
need_package(fmt libfmt-dev)
need_package(nlohmann_json nlohmann-json3-dev)
need_package(BZip2 libbz2-dev)  # CLP links these two, but its package does not ask for them.
need_package(ZLIB zlib1g-dev)
# On conda-forge, none of COIN-OR's modules brings the others.
need_module(clp "clp;coinutils" coinor-libclp-dev)
need_either(toml tomlplusplus tomlplusplus libtomlplusplus-dev)
need_module(uchardet uchardet libuchardet-dev)
need_module(utf8proc libutf8proc libutf8proc-dev)
need_module(zip libzip libzip-dev)
find_program(ESBUILD esbuild)
need_path(ESBUILD esbuild)

if(SKBUILD)
  find_package(Python QUIET COMPONENTS Interpreter Development.Module)
  need_path(Python_Development.Module_FOUND python3-dev)
endif()

if(missing)
  list(JOIN missing " " missing)
  message(FATAL_ERROR "waystop needs libraries that are not installed. On Debian, run\n"
                      "  sudo apt-get install ${missing}\n")
endif()

# waystop can do without the rest.
need_either(http cpp-httplib httplib libcpp-httplib-dev)
if(NOT missing)
  set(http_library waystop::http)
  # Its header then calls libcrypto itself, which its .pc file lists as private.
  if(http_CFLAGS MATCHES CPPHTTPLIB_OPENSSL_SUPPORT)
    target_link_libraries(waystop::http INTERFACE crypto)
  endif()
else()
  message(NOTICE "waystop will have no command serve, for want of cpp-httplib (libcpp-httplib-dev).")
endif()
# The thread sanitizer cannot see the synchronisation inside a prebuilt oneTBB.
if(NOT WAYSTOP_SANITIZE MATCHES thread)
  find_package(TBB QUIET)
endif()
pkg_check_modules(cbc QUIET IMPORTED_TARGET cbc cgl osi-clp)
if(NOT cbc_FOUND)
  message(NOTICE "waystop will run the paper's method only on HiGHS, for want of CBC (coinor-libcbc-dev).")
endif()
pkg_check_modules(xlsxwriter QUIET IMPORTED_TARGET xlsxwriter)
if(xlsxwriter_FOUND)
  # It may name minizip's headers, whose zip.h would hide libzip's.
  list(FILTER xlsxwriter_INCLUDE_DIRS EXCLUDE REGEX "/minizip/?$")
  set_property(TARGET PkgConfig::xlsxwriter PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${xlsxwriter_INCLUDE_DIRS})
else()
  message(NOTICE "waystop will write no plan.xlsx, for want of libxlsxwriter (libxlsxwriter-dev).")
endif()
pkg_check_modules(ical QUIET libical)
find_library(ICAL_LIBRARY ical HINTS ${ical_LIBRARY_DIRS})  # pkg-config would add its siblings.
if(ical_FOUND AND ICAL_LIBRARY)
  set(ical_library ${ICAL_LIBRARY})
else()
  message(NOTICE "waystop will read no holidays from .ics files, for want of libical (libical-dev).")
endif()
find_path(OSMIUM_DIR osmium/version.hpp)
find_path(PROTOZERO_DIR protozero/version.hpp)
if(NOT OSMIUM_DIR OR NOT PROTOZERO_DIR)
  message(NOTICE "waystop will read maps as .osm and not as .osm.pbf, for want of libosmium "
                 "(libosmium2-dev, libprotozero-dev).")
endif()
find_path(LEAFLET_DIR leaflet.css PATH_SUFFIXES share/javascript/leaflet)
find_path(CHART_DIR chart.min.js PATH_SUFFIXES share/javascript/chart.js)
if(NOT LEAFLET_DIR OR NOT CHART_DIR)
  message(NOTICE "waystop will draw no maps or charts, for want of Leaflet and Chart.js "
                 "(libjs-leaflet, libjs-chart.js).")
endif()

# Since version 11, fmt::format is in fmt/core.h only on request.
if(fmt_VERSION VERSION_GREATER_EQUAL 11)
  target_compile_definitions(fmt::fmt INTERFACE FMT_DEPRECATED_HEAVY_CORE)
endif()

set(dependencies $<TARGET_NAME_IF_EXISTS:TBB::tbb> cereal::cereal date::date-tz fmt::fmt nlohmann_json::nlohmann_json
    EXPAT::EXPAT Iconv::Iconv $<TARGET_NAME_IF_EXISTS:PkgConfig::cbc> PkgConfig::clp
    waystop::toml PkgConfig::uchardet PkgConfig::zip
    PkgConfig::utf8proc ZLIB::ZLIB ${ical_library} $<TARGET_NAME_IF_EXISTS:PkgConfig::xlsxwriter>)
