#include "support/draft.h"

#include <cerrno>
#include <system_error>

#include "support/text.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

}  // namespace

void make_folders(const fs::path& folder) {
  if (fs::exists(folder)) return;
  make_folders(folder.parent_path());
  fs::create_directory(folder);
  sync_folder(folder.parent_path());
}

void write_draft(const OutputFile& file, const fs::path& draft, const fs::path& target) {
  check_writable(target.parent_path());
  if (fs::exists(target) && !fs::is_regular_file(target)) {
    refuse("{}: this is not an ordinary file; move it or write elsewhere", file.path.string());
  }
  make_folders(target.parent_path());
  make_folders(draft.parent_path());
  std::ofstream stream(draft, std::ios::binary);
  file.write(stream);
  stream.close();
  if (!stream || !flush_to_disk(draft)) {
    throw std::runtime_error(fmt::format("{}: cannot be written: {}", file.path.string(),
                                         std::generic_category().message(errno)));
  }
  // Network shares may refuse this.
  if (std::error_code ignored; fs::exists(target))
    fs::permissions(draft, fs::status(target).permissions(), ignored);
}

// A folder that may be written to but not read cannot be opened, and is no reason to fail.
void sync_folder(const fs::path& folder) { flush_to_disk(folder); }

}  // namespace waystop
