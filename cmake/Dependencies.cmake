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

macro(need_path variable debian)
  if(NOT ${variable})
    list(APPEND missing ${debian})
  endif()
endmacro()

need_package(CLI11 libcli11-dev)
need_package(EXPAT libexpat1-dev)
need_package(PkgConfig pkg-config)
need_package(TBB libtbb-dev)
need_package(cereal libcereal-dev)
need_package(date libhowardhinnant-date-dev)
need_package(fmt libfmt-dev)
need_package(nlohmann_json nlohmann-json3-dev)
need_package(BZip2 libbz2-dev)  # CBC links these two, but its package does not ask for them.
need_package(ZLIB zlib1g-dev)
need_module(cbc cbc coinor-libcbc-dev)
need_module(httplib cpp-httplib libcpp-httplib-dev)
need_module(toml tomlplusplus libtomlplusplus-dev)
need_module(uchardet uchardet libuchardet-dev)
need_module(xlsxwriter xlsxwriter libxlsxwriter-dev)
need_module(zip libzip libzip-dev)
find_path(LEAFLET_DIR leaflet.min.js PATH_SUFFIXES share/javascript/leaflet)
need_path(LEAFLET_DIR libjs-leaflet)
find_path(CHART_DIR chart.min.js PATH_SUFFIXES share/javascript/chart.js)
need_path(CHART_DIR libjs-chart.js)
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

set(dependencies TBB::tbb cereal::cereal date::date-tz fmt::fmt nlohmann_json::nlohmann_json
    EXPAT::EXPAT PkgConfig::cbc PkgConfig::toml PkgConfig::uchardet PkgConfig::xlsxwriter
    PkgConfig::zip)
