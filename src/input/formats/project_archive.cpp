#include "input/formats/project_archive.h"

#include <zip.h>

#include <fstream>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "platform/disk.h"
#include "support/file.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::int64_t kMostArchivedFiles = 200'000;
constexpr double kMostArchivedBytes = 3e9;

[[noreturn]] void refuse_archive(std::string_view why) {
  refuse({.code = "no-project"}, "this is no whole project file, since {}; save it again", why);
}

struct ArchivedFile {
  std::filesystem::path name;
  zip_stat_t facts;
};

/// Whether it is one of those that macOS and Windows leave in a folder unseen.
bool is_hidden(const std::filesystem::path& part) {
  const std::string name = lower_case(part.string());
  return (name != "." && name.starts_with('.')) || name == "__macosx" || name == "thumbs.db" ||
         name == "desktop.ini";
}

std::vector<ArchivedFile> visible_files(zip_t* zip) {
  const std::int64_t count = zip_get_num_entries(zip, 0);
  std::vector<ArchivedFile> files;
  double bytes = 0;
  for (std::int64_t at = 0; at < std::min(count, kMostArchivedFiles); ++at) {
    zip_stat_t facts{};
    if (zip_stat_index(zip, at, 0, &facts) != 0) refuse_archive("it is damaged");
    std::string text = facts.name;
    std::ranges::replace(text, '\\', '/');
    const std::filesystem::path name(text);
    if (name.is_absolute() || std::count(name.begin(), name.end(), "..") > 0)
      refuse_archive(quote(text) + " leads out of it");
    if (name.has_filename() && std::none_of(name.begin(), name.end(), is_hidden))
      files.push_back({name.lexically_normal(), facts});
    bytes += static_cast<double>(facts.size);
  }
  if (count > kMostArchivedFiles || bytes > kMostArchivedBytes)
    refuse({.code = "too-large"}, "it holds over {} files or {:g} GB; unzip it, and use its folder",
           grouped(kMostArchivedFiles), kMostArchivedBytes / 1e9);
  return files;
}

void extract(zip_t* zip, const zip_stat_t& facts, const std::filesystem::path& target) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip, facts.index, 0),
                                                               zip_fclose);
  if (!file) refuse_archive(quote(facts.name) + " is locked or damaged");
  std::error_code ignored;
  std::filesystem::create_directories(target.parent_path(), ignored);
  std::ofstream stream(target, std::ios::binary);
  std::vector<char> buffer(1 << 16);
  for (std::uint64_t total = 0;;) {
    const zip_int64_t size = zip_fread(file.get(), buffer.data(), buffer.size());
    total += size;
    if (size < 0 || total > facts.size) refuse_archive(quote(facts.name) + " is damaged");
    if (size == 0) break;
    stream.write(buffer.data(), static_cast<std::streamsize>(size));
  }
  if (!stream.flush())
    refuse("{} cannot be unpacked; see that there is room on the disk", quote(facts.name));
}

}  // namespace

bool is_archive_name(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".zip";
}

void unpack_project(const std::filesystem::path& archive, const std::filesystem::path& folder) {
  open_to_read(archive);
  const std::unique_ptr<zip_t, void (*)(zip_t*)> zip(zip_open(archive.c_str(), ZIP_RDONLY, nullptr),
                                                     zip_discard);
  if (!zip) refuse_archive("it cannot be unzipped");
  const std::vector<ArchivedFile> files = visible_files(zip.get());
  std::vector<std::filesystem::path> roots;
  for (const auto& [name, facts] : files) {
    if (name.filename() == "problem.toml") roots.push_back(name.parent_path());
  }
  if (roots.empty())
    refuse({.code = "no-project"},
           "it has no problem.toml, as the file from \"Save project\" has; if it holds tables, "
           "unzip it and use those");
  const std::filesystem::path root = std::ranges::min(
      roots, {}, [](const std::filesystem::path& path) { return path.string().size(); });
  for (const auto& [name, facts] : files) {
    const std::filesystem::path own = root.empty() ? name : name.lexically_relative(root);
    if (*own.begin() == "..")
      refuse_archive(quote(name.string()) + " lies outside the project's folder");
    extract(zip.get(), facts, folder / own);
  }
}

std::filesystem::path unpacked(const std::filesystem::path& archive) {
  static std::mutex mutex;
  static std::map<std::tuple<std::filesystem::path, std::filesystem::file_time_type>,
                  std::unique_ptr<ScratchFolder>>
      known;
  const std::scoped_lock lock(mutex);
  std::error_code ignored;
  std::unique_ptr<ScratchFolder>& kept = known[{
      std::filesystem::absolute(archive), std::filesystem::last_write_time(archive, ignored)}];
  if (!kept) {
    auto scratch = std::make_unique<ScratchFolder>();
    in_file(archive.string(), [&] { unpack_project(archive, scratch->path() / archive.stem()); });
    kept = std::move(scratch);
  }
  return kept->path() / archive.stem();
}

}  // namespace waystop
