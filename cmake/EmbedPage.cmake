# A script that joins the report's page, styles and scripts, and writes them as a C++ array.
# It takes PAGE (their folder), LEAFLET and CHART (the libraries' folders), and OUTPUT.

function(join result)
  set(all "")
  foreach(path IN LISTS ARGN)
    file(READ ${path} text)
    string(REGEX REPLACE "/[/*]# sourceMappingURL=[^\n]*" "" text "${text}")
    string(APPEND all "${text}\n")
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

# Only main.js runs anything, so it goes last and the order of the rest does not matter.
file(GLOB scripts ${PAGE}/*.js)
list(REMOVE_ITEM scripts ${PAGE}/main.js)
join(SCRIPTS ${scripts} ${PAGE}/main.js)
join(STYLES ${LEAFLET}/leaflet.css ${PAGE}/page.css)
join(LIBRARIES ${LEAFLET}/leaflet.min.js ${CHART}/chart.min.js)
file(GLOB notices ${LEAFLET}/../../doc/libjs-leaflet/copyright ${CHART}/../../doc/libjs-chart.js/copyright
     ${LEAFLET}/LICENSE* ${CHART}/LICENSE*)
join(LICENCES ${notices})

file(READ ${PAGE}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
string(HEX "${page}" bytes)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace waystop {
std::string_view page_template() {
  static const unsigned char kPage[] = {${bytes}};
  return {reinterpret_cast<const char*>(kPage), sizeof(kPage)};
}
}
")
