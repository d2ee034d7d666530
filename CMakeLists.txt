cmake_minimum_required(VERSION 3.25)
project(waystop VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Plans fleets of mobile facilities when demand is uncertain")

option(WAYSTOP_TESTS "Build the tests" OFF)
option(WAYSTOP_PYTHON "Build the Python module" OFF)
option(WAYSTOP_WERROR "Treat warnings as errors" OFF)
set(WAYSTOP_REUSE "" CACHE PATH "A finished build, whose libraries a wheel links as they are")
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

if(WAYSTOP_REUSE)
  include(${WAYSTOP_REUSE}/built_targets.cmake)
else()
  include(cmake/Targets.cmake)
endif()

if(WAYSTOP_PYTHON OR SKBUILD)
  include(cmake/Python.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD AND NOT WAYSTOP_SANITIZE)
  include(cmake/Install.cmake)
endif()

if(WAYSTOP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
