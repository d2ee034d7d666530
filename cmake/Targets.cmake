# The library, the command's jobs, and the command.

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|python)/[^/]*$")
add_library(waystop STATIC ${library_sources})
add_library(waystop::waystop ALIAS waystop)
group_by_folder(waystop)
target_compile_definitions(waystop PRIVATE WAYSTOP_VERSION="${PROJECT_VERSION}")
target_compile_features(waystop PUBLIC cxx_std_20)
target_include_directories(waystop PUBLIC include PRIVATE src)
target_link_libraries(waystop PRIVATE ${dependencies})

file(GLOB page_files CONFIGURE_DEPENDS src/report/page/*)
add_custom_command(OUTPUT page_template.cpp DEPENDS ${page_files} cmake/EmbedPage.cmake
  COMMAND ${CMAKE_COMMAND} -DPAGE=${PROJECT_SOURCE_DIR}/src/report/page -DLEAFLET=${LEAFLET_DIR}
          -DCHART=${CHART_DIR} -DOUTPUT=page_template.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake)
target_sources(waystop PRIVATE page_template.cpp)

file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.cpp)
list(FILTER command_sources EXCLUDE REGEX "/main.cpp$")
add_library(waystop_cli STATIC ${command_sources})
target_include_directories(waystop_cli PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(waystop_cli PUBLIC waystop fmt::fmt PRIVATE CLI11::CLI11)

add_executable(waystop_command src/cli/main.cpp)
set_target_properties(waystop_command PROPERTIES OUTPUT_NAME waystop UNITY_BUILD OFF)
target_link_libraries(waystop_command PRIVATE waystop_cli)

export(TARGETS waystop waystop_cli FILE built_targets.cmake)
