# A layer is a folder of src/ and a target. It sees its own headers and those of the layers that it
# uses, and no others, so an include against the flow does not compile.

# add_layer(<folder> [COLD] [USES <layers>...] [PUBLIC <libraries>...] [PRIVATE <libraries>...])
function(add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "COLD" "" "USES;PUBLIC;PRIVATE")
  string(REPLACE / _ target waystop_${name})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main.cpp$")
  add_library(${target} OBJECT ${sources})
  group_by_folder(${target})
  if(layer_COLD)
    build_quickly(${target})
  endif()

  # The include path is a folder that holds one link, to the layer itself.
  set(view ${PROJECT_BINARY_DIR}/layers/${target}/src)
  cmake_path(GET name PARENT_PATH parent)
  file(MAKE_DIRECTORY ${view}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/src/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${target} PUBLIC ${view} ${PROJECT_SOURCE_DIR}/include)

  list(TRANSFORM layer_USES REPLACE / _)
  list(TRANSFORM layer_USES PREPEND waystop_)
  target_link_libraries(${target} PUBLIC ${layer_USES} ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})
  set_property(GLOBAL APPEND PROPERTY WAYSTOP_LAYERS ${target})
endfunction()

# Of two files of src/, compiles the first if `variable` is true, and else the second.
function(either variable with without)
  if(${variable})
    set(with ${without})
  endif()
  set_source_files_properties(${PROJECT_SOURCE_DIR}/src/${with} PROPERTIES HEADER_FILE_ONLY ON)
endfunction()

# For code in which no run spends its time. It compiles in half the time that full optimisation takes.
function(build_quickly target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# With CMAKE_UNITY_BUILD, compiles each folder of a target as one file.
function(group_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
