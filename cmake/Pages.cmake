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
endfunction()
