find_package(GTest REQUIRED)
find_package(Python REQUIRED)

file(GLOB test_sources CONFIGURE_DEPENDS library/*.cpp)
add_executable(library_tests ${test_sources})
target_include_directories(library_tests PRIVATE ../src)
target_compile_definitions(library_tests PRIVATE WAYSTOP_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
target_link_libraries(library_tests PRIVATE waystop cereal::cereal fmt::fmt PkgConfig::zip GTest::gtest_main)

# `make tools` puts HiGHS here. Without it, the tests on that engine report themselves as skipped.
set(highs ${PROJECT_SOURCE_DIR}/build/highs/lib/libhighs.so.1)
if(CMAKE_CROSSCOMPILING OR NOT EXISTS ${highs})
  set(highs "$ENV{WAYSTOP_HIGHS}")
endif()

include(GoogleTest)
gtest_discover_tests(library_tests DISCOVERY_MODE PRE_TEST
  PROPERTIES TIMEOUT 600 ENVIRONMENT WAYSTOP_HIGHS=${highs})

file(GLOB command_tests CONFIGURE_DEPENDS command/test_*.py)
foreach(file IN LISTS command_tests)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME command.${name} COMMAND Python::Interpreter -m pytest -q -rs ${file})
  set_tests_properties(command.${name} PROPERTIES
    ENVIRONMENT "WAYSTOP=$<TARGET_FILE:waystop_command>;WAYSTOP_HIGHS=${highs}" TIMEOUT 600)
endforeach()
