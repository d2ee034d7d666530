# The layers in the order of the flow, the library that they make, and the command.
include(cmake/Layers.cmake)
include(cmake/Pages.cmake)

add_layer(support PUBLIC fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE date::date-tz TBB::tbb ${CMAKE_DL_LIBS})
add_layer(model USES support PUBLIC cereal::cereal)
add_layer(lp USES support PRIVATE PkgConfig::cbc)
add_layer(map USES model PRIVATE EXPAT::EXPAT PkgConfig::utf8proc ZLIB::ZLIB)
add_layer(demand USES model)
add_layer(instance USES model)
add_layer(rules USES instance demand)
add_layer(diary COLD USES instance)
add_layer(service USES instance)
add_layer(risk USES service)
add_layer(formulation COLD USES risk lp)
add_layer(search USES risk lp)
add_layer(plans/rerouting USES search)
add_layer(plans/annealing USES search)
add_layer(bounds/branch_and_price USES plans/rerouting)
add_layer(bounds/lagrangian USES bounds/branch_and_price)
add_layer(bounds/branch_and_cut USES formulation plans/rerouting)
add_layer(bounds/tours USES search)
add_layer(workers USES plans/annealing bounds/lagrangian bounds/branch_and_cut bounds/tours)
add_layer(paper COLD USES plans/rerouting)
add_layer(analysis USES rules workers paper map)
add_layer(input/cells USES model)
add_layer(input/formats USES input/cells
  PRIVATE EXPAT::EXPAT waystop::toml PkgConfig::uchardet PkgConfig::zip)
add_layer(input/calendar USES input/formats)
add_layer(input/audit USES input/calendar)
add_layer(input/decode USES input/audit demand map)
add_layer(input/sniff USES input/decode)
add_layer(input/assemble USES input/sniff rules risk diary)
add_layer(output COLD USES map diary
  PRIVATE PkgConfig::zip $<TARGET_NAME_IF_EXISTS:PkgConfig::xlsxwriter>)
add_layer(report COLD USES output)
add_layer(papers COLD USES report)
add_layer(study COLD USES analysis report)

target_compile_definitions(waystop_support PRIVATE WAYSTOP_VERSION="${PROJECT_VERSION}")

if(NOT xlsxwriter_FOUND)
  set_source_files_properties(src/output/workbook.cpp PROPERTIES HEADER_FILE_ONLY ON)
  target_compile_definitions(waystop_report PRIVATE WAYSTOP_NO_WORKBOOK)
  target_compile_definitions(waystop_papers PRIVATE WAYSTOP_NO_WORKBOOK)
endif()

if(ical_library)
  target_include_directories(waystop_input_calendar SYSTEM PRIVATE ${ical_INCLUDE_DIRS})
else()
  target_compile_definitions(waystop_input_calendar PRIVATE WAYSTOP_NO_ICAL)
endif()

if(OSMIUM_DIR AND PROTOZERO_DIR)
  target_include_directories(waystop_map SYSTEM PRIVATE ${OSMIUM_DIR} ${PROTOZERO_DIR})
else()
  set_source_files_properties(src/map/pbf_file.cpp PROPERTIES HEADER_FILE_ONLY ON)
  target_compile_definitions(waystop_map PRIVATE WAYSTOP_NO_PBF)
endif()

embed_page(report page_template)

add_layer(app COLD USES study papers input/assemble)
add_layer(web COLD USES app PRIVATE waystop::http)
embed_page(web workspace_page)
embed_examples(web)
add_layer(cli COLD USES app web PRIVATE CLI11::CLI11)

get_property(library_objects GLOBAL PROPERTY WAYSTOP_LAYERS)
list(REMOVE_ITEM library_objects waystop_cli waystop_web)
list(TRANSFORM library_objects REPLACE ".+" "$<TARGET_OBJECTS:\\0>")

add_library(waystop STATIC ${library_objects})
add_library(waystop::waystop ALIAS waystop)
target_compile_features(waystop PUBLIC cxx_std_20)
target_include_directories(waystop PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(waystop PRIVATE ${dependencies})

# The command without its main(), which the Python package also carries.
add_library(waystop_program STATIC $<TARGET_OBJECTS:waystop_cli> $<TARGET_OBJECTS:waystop_web>)
target_include_directories(waystop_program PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(waystop_program PUBLIC waystop fmt::fmt PRIVATE waystop::http)

add_executable(waystop_command src/cli/main.cpp)
set_target_properties(waystop_command PROPERTIES OUTPUT_NAME waystop UNITY_BUILD OFF)
target_link_libraries(waystop_command PRIVATE waystop_program)

export(TARGETS waystop waystop_program FILE built_targets.cmake)
