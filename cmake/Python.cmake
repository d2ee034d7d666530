# The module waystop._core. Outside a wheel's build it is there for the linters to read.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB module_sources CONFIGURE_DEPENDS src/python/*.cpp)
nanobind_add_module(_core STABLE_ABI NB_SUPPRESS_WARNINGS ${module_sources})
target_link_libraries(_core PRIVATE waystop_program cereal::cereal nlohmann_json::nlohmann_json)
get_target_property(runtime _core LINK_LIBRARIES)
list(FILTER runtime INCLUDE REGEX "^nanobind-")  # Its name depends on the ABI.
set_target_properties(${runtime} PROPERTIES UNITY_BUILD OFF COMPILE_OPTIONS "-fno-strict-aliasing")

if(SKBUILD)
  add_custom_command(TARGET _core POST_BUILD
    COMMAND Python::Interpreter ${PROJECT_SOURCE_DIR}/scripts/data_stub.py $<TARGET_FILE:_core> data.pyi)
  install(TARGETS _core LIBRARY DESTINATION waystop)
  install(FILES ${PROJECT_BINARY_DIR}/data.pyi DESTINATION waystop)
else()
  set_target_properties(_core PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
