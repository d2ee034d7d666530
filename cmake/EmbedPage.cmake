# A script that joins a page, its styles and its scripts, and writes them as FUNCTION.html and .cpp.
# It takes PAGE (their folder), ESBUILD, LEAFLET and CHART (their folders, if found), and FUNCTION.

function(join result)
  set(all "")
  foreach(path IN LISTS ARGN)
    file(READ ${path} text)
    string(REGEX REPLACE "/[/*]# sourceMappingURL=[^\n]*" "" text "${text}")
    string(APPEND all "${text}\n")
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

function(bundle result entry)
  execute_process(COMMAND ${ESBUILD} ${entry} --bundle --log-level=warning WORKING_DIRECTORY ${PAGE}
                  OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

bundle(SCRIPT main.js)
bundle(own_styles page.css)
if(LEAFLET AND CHART)
  find_file(leaflet NAMES leaflet.min.js leaflet.js PATHS ${LEAFLET} NO_DEFAULT_PATH REQUIRED)
  join(STYLES ${LEAFLET}/leaflet.css)
  join(LIBRARIES ${leaflet} ${CHART}/chart.min.js)
  file(GLOB notices ${LEAFLET}/../../doc/libjs-leaflet/copyright ${CHART}/../../doc/libjs-chart.js/copyright
       ${LEAFLET}/LICENSE* ${CHART}/LICENSE* ${LEAFLET}/../LICENSE* ${CHART}/../LICENSE*)
  join(LICENCES ${notices})
endif()
string(APPEND STYLES "${own_styles}")

file(READ ${PAGE}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${FUNCTION}.html "${page}")
file(WRITE ${FUNCTION}.cpp "#include <string_view>
namespace waystop {
std::string_view ${FUNCTION}() {
  static const char kPage[] = R\"embedded(${page})embedded\";
  return {kPage, sizeof(kPage) - 1};
}
}
")
