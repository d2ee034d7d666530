# export_public_api(<target>) lets a shared library export only the names that the public headers
# mark with WAYSTOP_API. Hidden visibility alone lets through the templates of other libraries, and
# the functions that GCC clones for each kind of processor.
function(export_public_api target)
  file(GLOB headers ${PROJECT_SOURCE_DIR}/include/waystop/*.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
  set(patterns "")
  foreach(header IN LISTS headers)
    file(READ ${header} text)
    string(REGEX MATCHALL "\nWAYSTOP_API [^(]+|(class|struct) WAYSTOP_API [A-Za-z]+" marked "${text}")
    foreach(declaration IN LISTS marked)
      string(REGEX MATCH "[A-Za-z0-9_]+$" name "${declaration}")
      string(LENGTH ${name} length)
      # As mangled: functions and members, const members, and a type's tables.
      foreach(kind N NK T[ISV]N)
        string(APPEND patterns "  _Z${kind}7waystop${length}${name}*;\n")
      endforeach()
    endforeach()
  endforeach()
  set(script ${PROJECT_BINARY_DIR}/exports.map)
  file(CONFIGURE OUTPUT ${script} CONTENT "{\nglobal:\n${patterns}local: *;\n};\n")
  target_link_options(${target} PRIVATE LINKER:--version-script=${script})
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${script})
endfunction()
