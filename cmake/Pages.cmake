# A page is the folder page/ of a layer: page.html, page.css, and modules that start at main.js. It
# becomes one source file of its own, so that editing it recompiles nothing else.

# embed_page(<layer> <function>) makes `std::string_view <function>()`, which gives the whole page.
function(embed_page layer function)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS src/report/page/* src/${layer}/page/*)
  add_custom_command(OUTPUT ${function}.cpp DEPENDS ${files} cmake/EmbedPage.cmake
    COMMAND ${CMAKE_COMMAND} -DPAGE=${PROJECT_SOURCE_DIR}/src/${layer}/page -DESBUILD=${ESBUILD}
            -DLEAFLET=${LEAFLET_DIR} -DCHART=${CHART_DIR} -DFUNCTION=${function}
            -P ${PROJECT_SOURCE_DIR}/cmake/EmbedPage.cmake)
  target_sources(waystop_${layer} PRIVATE ${function}.cpp)
  set_source_files_properties(${function}.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

# embed_examples(<layer>) makes `example_files()`, with the tables and settings under examples/.
function(embed_examples layer)
  file(GLOB files CONFIGURE_DEPENDS examples/*/*.csv examples/*/*.geojson examples/*/*.osm
       examples/*/problem.toml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  foreach(path IN LISTS files)
    string(REGEX MATCH "([^/]+)/([^/]+)$" ignored ${path})
    file(READ ${path} text)
    string(APPEND entries "{\"${CMAKE_MATCH_1}\", \"${CMAKE_MATCH_2}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT example_files.cpp @ONLY CONTENT [[#include "web/embedded.h"
std::span<const waystop::ExampleFile> waystop::example_files() {
  static const ExampleFile kFiles[] = {@entries@};
  return kFiles;
}
]])
  target_sources(waystop_${layer} PRIVATE ${PROJECT_BINARY_DIR}/example_files.cpp)
  set_source_files_properties(${PROJECT_BINARY_DIR}/example_files.cpp
    PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
