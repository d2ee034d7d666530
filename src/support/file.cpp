#include "support/file.h"

#include <cerrno>
#include <charconv>
#include <set>
#include <sstream>
#include <system_error>

#include "platform/process.h"
#include "support/draft.h"
#include "support/text.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return std::generic_category().message(errno); }

/// Files under temporary names. Whichever are left at the end are removed.
class Drafts {
 public:
  Drafts() = default;
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  ~Drafts() {
    std::error_code ignored;
    for (const auto& [draft, target] : files_) fs::remove(draft, ignored);
  }

  void write(const OutputFile& file) {
    const fs::path target = fs::weakly_canonical(fs::absolute(file.path));
    const fs::path draft =
        target.parent_path() / fmt::format(".{}.{}.part", target.filename().string(), process_id());
    files_.emplace_back(draft, target);
    write_draft(file, draft, target);
  }

  void publish() const {
    std::set<fs::path> folders;
    for (const auto& [draft, target] : files_) {
      fs::rename(draft, target);
      folders.insert(target.parent_path());
    }
    for (const fs::path& folder : folders) sync_folder(folder);
  }

 private:
  std::vector<std::pair<fs::path, fs::path>> files_;
};

}  // namespace

std::ifstream open_to_read(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) refuse("this is a folder; name a file");
  std::ifstream stream(path, std::ios::binary);
  if (!stream) refuse("cannot be read ({}); check the path", last_error());
  return stream;
}

std::string bytes_in(const fs::path& path) {
  std::ostringstream bytes;
  bytes << open_to_read(path).rdbuf();
  return std::move(bytes).str();
}

OutputFile text_file(fs::path path, std::string text) {
  return {std::move(path), [text = std::move(text)](std::ostream& stream) { stream << text; }};
}

void check_writable(const fs::path& folder) {
  std::error_code ignored;
  fs::path existing = fs::absolute(folder);
  while (!fs::exists(existing, ignored) && existing.has_relative_path()) {
    existing = existing.parent_path();
  }
  if (!fs::is_directory(existing, ignored)) {
    refuse("{}: this is a file; name a folder to write to", existing.string());
  }
  if (!may_write_in(existing)) {
    refuse("{}: cannot be written to ({}); name another folder", existing.string(), last_error());
  }
}

void remove_dead_drafts(const fs::path& folder) {
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    const fs::path name = entry.path().filename();
    const std::string number = name.stem().extension().string();
    if (!name.string().starts_with('.') || name.extension() != ".part" || number.empty()) continue;
    int writer = 0;
    const char* const end =
        std::from_chars(number.data() + 1, number.data() + number.size(), writer).ptr;
    if (*end == 0 && writer > 0 && has_ended(writer)) fs::remove(entry, ignored);
  }
}

void replace_files(const std::vector<OutputFile>& files) {
  Drafts drafts;
  for (const OutputFile& file : files) drafts.write(file);
  drafts.publish();
}

}  // namespace waystop
