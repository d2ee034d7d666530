#include "map/extract.h"

#include "model/limits.h"
#include "support/file.h"
#include "support/text.h"

namespace waystop::map {

bool is_map_name(const std::filesystem::path& file) {
  return is_among(lower_case(file.extension().string()), ".pbf .osm");
}

void refuse_as_damaged(std::string_view why) {
  refuse({.code = "bad-map"}, "the map is cut short or damaged ({}); download it again",
         printable(why));
}

std::unique_ptr<Extract> Extract::open(const std::filesystem::path& path) {
  constexpr std::size_t kOpening = 512;
  std::ifstream stream = open_to_read(path);
  std::error_code ignored;
  if (std::filesystem::file_size(path, ignored) > kMaxMapBytes)
    refuse({.code = "too-large"},
           "the map is over {} MB; download the extract of a smaller region, such as your county",
           grouped(kMaxMapBytes / 1e6));
  std::string opening(kOpening, ' ');
  stream.read(opening.data(), kOpening);
  if (opening.find("<osm ") != std::string::npos || opening.find("<osm>") != std::string::npos)
    return open_xml(path);
  if (opening.find("OSMHeader") == std::string::npos)
    refuse({.code = "bad-map"},
           "this is no OpenStreetMap extract; download one whose name ends in .osm.pbf, and do not "
           "unpack or convert it");
#ifdef WAYSTOP_NO_PBF
  refuse({.code = "bad-map"},
         "this waystop was built without libosmium, so it cannot read that format; give the map as "
         "an .osm file, or install libosmium and build again");
#else
  return open_pbf(path);
#endif
}

}  // namespace waystop::map
