# scripts/setup.sh installs all of these on Debian.
find_package(CLI11 REQUIRED)
find_package(EXPAT REQUIRED)
find_package(TBB REQUIRED)
find_package(date REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(clp REQUIRED IMPORTED_TARGET clp)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(uchardet REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(xlsxwriter REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)

find_library(CSV_LIBRARY csv REQUIRED)
add_library(csv::csv UNKNOWN IMPORTED)
set_target_properties(csv::csv PROPERTIES IMPORTED_LOCATION ${CSV_LIBRARY})

find_path(LEAFLET_DIR leaflet.min.js PATH_SUFFIXES share/javascript/leaflet REQUIRED)
find_path(CHART_DIR chart.min.js PATH_SUFFIXES share/javascript/chart.js REQUIRED)
