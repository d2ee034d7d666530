#include "map/atlas.h"

#include <zlib.h>

#include <mutex>

#include "map/backdrop.h"
#include "map/packing.h"
#include "support/file.h"
#include "support/numbers.h"
#include "support/reading.h"
#include "waystop/version.h"

namespace waystop::map {
namespace {

namespace fs = std::filesystem;

/// Raise this with any change to what is worked out, or to how it is packed.
constexpr int kCacheEdition = 1;

unsigned long checksum(std::string_view bytes, unsigned long before = 0) {
  return crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// By its bytes, so that a cache outlasts the copying of a folder. A process reads them again only
/// if the file has been touched.
std::string identity_of(const fs::path& file) {
  constexpr std::streamsize kChunk = 1 << 22;
  static std::mutex mutex;
  static std::pair<std::string, std::string> last;
  const std::scoped_lock lock(mutex);
  const std::uintmax_t size = fs::file_size(file);
  const std::string stamp = fmt::format("{} {} {}", fs::absolute(file).string(), size,
                                        fs::last_write_time(file).time_since_epoch().count());
  if (last.first == stamp) return last.second;
  std::ifstream stream = open_to_read(file);
  std::string chunk(kChunk, '\0');
  unsigned long sum = 0;
  while (stream.read(chunk.data(), kChunk).gcount() > 0)
    sum = checksum(std::string_view(chunk).substr(0, stream.gcount()), sum);
  return (last = {stamp, fmt::format("{} {}", size, sum)}).second;
}

/// A file of the cache has its key, the checksum of the answer, and the answer.
std::optional<std::string> load_answer(const fs::path& path, const std::string& key) {
  std::error_code ignored;
  if (!fs::is_regular_file(fs::symlink_status(path, ignored))) return std::nullopt;
  std::ifstream stream(path, std::ios::binary);
  std::string own_key;
  std::string sum;
  if (!std::getline(stream, own_key) || own_key != key || !std::getline(stream, sum))
    return std::nullopt;
  std::ostringstream rest;
  rest << stream.rdbuf();
  std::string answer = std::move(rest).str();
  return sum == std::to_string(checksum(answer)) ? std::optional(std::move(answer)) : std::nullopt;
}

void save_answer(const fs::path& path, const std::string& key, const std::string& answer) {
  const auto write = [&](std::ostream& stream) {
    stream << key << '\n' << checksum(answer) << '\n' << answer;
  };
  try {
    std::error_code ignored;
    if (fs::is_symlink(path, ignored)) return;
    replace_files({{path, write}});
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
    // The folder is read-only or the disk is full, which only makes the next reading slower.
  }
}

/// Its sides are at round degrees, so that moving a place seldom changes it.
Box box_around(std::span<const Point> places, double least_metres, double share) {
  constexpr int kStep = 200'000;
  const Box own = Box::around(places);
  const Box box = own.grown(std::max(least_metres, share * own.metres_across()));
  const auto up = [](double units) {
    return static_cast<std::int32_t>(std::ceil(units / kStep)) * kStep;
  };
  return {{-up(-box.low.north), -up(-box.low.east)}, {up(box.high.north), up(box.high.east)}};
}

/// A good route seldom strays farther from its ends.
Box region_for(std::span<const Point> places) { return box_around(places, 15'000, 0.2); }

}  // namespace

Atlas::Atlas(fs::path file, const std::optional<fs::path>& project) : file_(std::move(file)) {
  extract_ = in_file(file_.string(), [&] { return Extract::open(file_); });
  if (std::error_code ignored; project && !fs::is_symlink(*project / kCacheFolder, ignored))
    cache_ = *project / kCacheFolder;
}

template <typename Make>
auto Atlas::cached(const std::string& name, const std::string& question, const Make& make) {
  if (!cache_) return in_file(file_.string(), make);
  const std::string key = fmt::format("waystop {} {} {} {}", version(), kCacheEdition,
                                      identity_of(file_), fingerprint(question));
  decltype(make()) answer;
  if (const std::optional<std::string> bytes = load_answer(*cache_ / name, key)) {
    unpack(*bytes, answer);
  } else {
    answer = in_file(file_.string(), make);
    save_answer(*cache_ / name, key, pack(answer));
  }
  return answer;
}

const Region& Atlas::region(const Box& box) {
  if (!region_ || region_->box != box) {
    region_.reset();
    region_ = Region::read(*extract_, box);
  }
  return *region_;
}

Gazetteer Atlas::gazetteer(const std::set<std::string>& wanted) {
  return cached("names", pack(wanted), [&] { return Gazetteer::read(*extract_, wanted); });
}

Drives Atlas::drives(std::span<const Point> places, const Traveller& traveller,
                     const std::string& purpose) {
  const auto within = [&](const Box& box) {
    Drives found = Drives::among(places, Network::of(region(box), traveller));
    found.covered = region(box).covered;
    return found;
  };
  return cached(purpose, pack(Line(places.begin(), places.end()), traveller), [&] {
    Drives found = within(region_for(places));
    // The bridge over an estuary may lie beyond the region.
    const Box wider = box_around(places, 60'000, 0.5);
    const bool has_more = wider.within(found.covered) != region_for(places).within(found.covered);
    return has_more && !traveller.walks && !found.cut_off().empty() ? within(wider) : found;
  });
}

std::string Atlas::backdrop(std::span<const Point> places) {
  const Box near = box_around(places, 2000, 0.05);
  return cached("backdrop", pack(near, region_for(places)), [&] {
    const Region& own = region(region_for(places));
    ReadingWatch::tell("Drawing the map", 0);
    return backdrop_of(own, near);
  });
}

}  // namespace waystop::map
