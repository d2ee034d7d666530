cmake_minimum_required(VERSION 3.25)
project(waystop VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Plans fleets of mobile facilities when demand is uncertain")

option(WAYSTOP_TESTS "Build the tests" OFF)
option(WAYSTOP_WERROR "Treat warnings as errors" OFF)
set(WAYSTOP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(cmake/Flags.cmake)
include(cmake/Dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(waystop ${library_sources})
add_library(waystop::waystop ALIAS waystop)
group_by_folder(waystop)
target_compile_definitions(waystop PRIVATE WAYSTOP_VERSION="${PROJECT_VERSION}")
target_compile_features(waystop PUBLIC cxx_std_20)
target_include_directories(waystop PUBLIC include PRIVATE src)
target_link_libraries(waystop PRIVATE
  TBB::tbb fmt::fmt nlohmann_json::nlohmann_json date::date-tz EXPAT::EXPAT
  PkgConfig::clp PkgConfig::toml PkgConfig::uchardet PkgConfig::xlsxwriter PkgConfig::zip csv::csv)

file(GLOB page_files CONFIGURE_DEPENDS src/report/page/*)
add_custom_command(OUTPUT page_template.cpp DEPENDS ${page_files} cmake/EmbedPage.cmake
  COMMAND ${CMAKE_COMMAND} -DPAGE=${PROJECT_SOURCE_DIR}/src/report/page -DLEAFLET=${LEAFLET_DIR}
          -DCHART=${CHART_DIR} -DOUTPUT=page_template.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake)
target_sources(waystop PRIVATE page_template.cpp)

file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(waystop_command ${command_sources})
set_target_properties(waystop_command PROPERTIES OUTPUT_NAME waystop)
target_include_directories(waystop_command PRIVATE src)
target_link_libraries(waystop_command PRIVATE waystop CLI11::CLI11 fmt::fmt)

if(WAYSTOP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
