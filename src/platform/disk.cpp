#include "platform/disk.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace waystop {

namespace fs = std::filesystem;

bool flush_to_disk(const fs::path& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  const bool flushed = ::fsync(descriptor) == 0 || errno == EINVAL;
  ::close(descriptor);
  return flushed;
}

bool may_write_in(const fs::path& folder) { return ::access(folder.c_str(), W_OK | X_OK) == 0; }

FolderLock::FolderLock(const fs::path& folder)
    : descriptor_(::open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {
  while (::flock(descriptor_, LOCK_EX) != 0 && errno == EINTR) continue;
}

FolderLock::~FolderLock() { ::close(descriptor_); }

ScratchFolder::ScratchFolder() {
  std::string name = fs::temp_directory_path() / "waystop-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr)
    throw std::runtime_error(name +
                             ": cannot be made; set TMPDIR to a folder that can be written to");
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace waystop
