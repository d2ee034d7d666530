// One extract, and the answers that have been worked out from it. Each kind of answer is kept in
// one file of a cache, under a key of all that it depends on, so it follows any change.
#pragma once

#include "map/drives.h"
#include "map/gazetteer.h"

namespace waystop::map {

/// Within a project's folder. It may be deleted at any time.
inline constexpr const char* kCacheFolder = ".waystop-cache";

/// Its calls throw InputError, naming the file. The file is read only for what the cache lacks.
class Atlas {
 public:
  /// With no `project` folder, or one that cannot be written, nothing is cached.
  Atlas(std::filesystem::path file, const std::optional<std::filesystem::path>& project);

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }

  Gazetteer gazetteer(const std::set<std::string>& wanted);
  /// Answers under another `purpose` do not push this one out of the cache.
  Drives drives(std::span<const Point> places, const Traveller& traveller,
                const std::string& purpose);
  std::string backdrop(std::span<const Point> places);

 private:
  template <typename Make>
  auto cached(const std::string& name, const std::string& question, const Make& make);
  const Region& region(const Box& box);

  std::filesystem::path file_;
  std::optional<std::filesystem::path> cache_;
  std::unique_ptr<Extract> extract_;
  std::optional<Region> region_;
};

}  // namespace waystop::map
