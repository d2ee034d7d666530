#include "web/folder.h"

#include <algorithm>

#include "input/formats/text_reader.h"
#include "support/draft.h"
#include "support/text.h"
#include "web/call.h"

namespace waystop::web {
namespace {

namespace fs = std::filesystem;

bool lies_under(const fs::path& path, const fs::path& root) {
  return std::ranges::mismatch(root, path).in1 == root.end();
}

}  // namespace

Folder::Folder(const fs::path& path) {
  std::error_code ignored;
  if (fs::exists(path, ignored) && !fs::is_directory(path, ignored))
    refuse("{}: this is a file; name a project's folder, or a new one", path.string());
  if (!fs::exists(path, ignored)) {
    check_writable(path);
    fs::create_directories(path);
  }
  root_ = fs::canonical(path);
  for (const char* name : {"", "plans"}) {
    if (leads_within(name)) remove_dead_drafts(root_ / name);
  }
}

bool Folder::spelled_within(const std::string& name) const {
  return lies_under((root_ / name).lexically_normal(), root_);
}

bool Folder::leads_within(const std::string& name) const {
  if (name.find('\0') != std::string::npos || !spelled_within(name)) return false;
  std::error_code error;
  const fs::path real = fs::weakly_canonical(root_ / name, error);
  return error ? error == std::errc::filename_too_long : lies_under(real, root_);
}

fs::path Folder::within(const std::string& name) const {
  if (leads_within(name)) return root_ / name;
  refuse("{} leads out of the project's folder; copy the file itself into the folder", quote(name));
}

void Folder::check_contents(const std::string& name) const {
  std::error_code ignored;
  for (const auto& entry : fs::recursive_directory_iterator(
           within(name), fs::directory_options::skip_permission_denied, ignored)) {
    if (entry.is_symlink(ignored)) std::ignore = within(entry.path().lexically_relative(root_));
  }
}

std::vector<std::string> Folder::files_in(const std::string& name) const {
  std::vector<std::string> names;
  if (!leads_within(name)) return names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(root_ / name, ignored)) {
    const std::string file = entry.path().filename();
    const std::string path = fs::path(name) / file;
    if (!file.starts_with('.') && entry.is_regular_file(ignored) && leads_within(path))
      names.push_back(path);
  }
  std::ranges::sort(names);
  return names;
}

std::vector<std::string> Folder::all_files() const {
  std::vector<std::string> names = files_in("");
  for (auto entry = fs::recursive_directory_iterator(root_);
       entry != fs::recursive_directory_iterator(); ++entry) {
    if (entry->path().filename().string().starts_with('.'))
      entry.disable_recursion_pending();
    else if (entry->is_directory() && !entry->is_symlink())
      std::ranges::move(files_in(entry->path().lexically_relative(root_)),
                        std::back_inserter(names));
  }
  return names;
}

bool Folder::has(const std::string& name) const {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(root_ / name, ignored));
}

std::optional<std::string> Folder::read(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const fs::path path = within(name);
  return in_file(name, [&] { return read_text(path, kMostJsonBytes); });
}

void Folder::write(const std::string& name, std::string_view bytes) const {
  replace_files({{within(name), [&](std::ostream& stream) { stream << bytes; }}});
}

void Folder::set_aside(const std::string& name) const {
  const std::filesystem::path file(name);
  std::string kept = "removed/" + file.filename().string();
  for (int copy = 2; has(kept); ++copy)
    kept = fmt::format("removed/{} {}{}", file.stem().string(), copy, file.extension().string());
  std::filesystem::create_directories(within("removed"));
  std::filesystem::rename(within(file.parent_path()) / file.filename(), within(kept));
}

std::string Folder::version(const std::string& name) const {
  try {
    const std::optional<std::string> text = read(name);
    return text ? fingerprint(*text) : "";
  } catch (const InputError&) {
    return stamp({name});
  }
}

void Folder::expect_version(const std::string& name, const std::string& seen) const {
  if (version(name) == seen) return;
  throw Conflict(fmt::format(
      "{} was changed on disk or in another tab, so this change was not saved over it", name));
}

std::string Folder::stamp(const std::vector<std::string>& names) const {
  std::string facts;
  for (const std::string& name : names) {
    std::error_code ignored;
    facts += fmt::format("{} {} {}\n", name, fs::file_size(root_ / name, ignored),
                         fs::last_write_time(root_ / name, ignored).time_since_epoch().count());
  }
  return fingerprint(facts);
}

std::string Folder::shortened(std::string message) const {
  const std::string prefix = root_.string() + "/";
  for (std::size_t at = 0; (at = message.find(prefix, at)) != std::string::npos;)
    message.erase(at, prefix.size());
  return message;
}

std::vector<Fault> Folder::shortened(std::vector<Fault> faults) const {
  for (Fault& fault : faults) {
    for (std::string* part : {&fault.file, &fault.text, &fault.cure}) *part = shortened(*part);
  }
  return faults;
}

void Folder::check_room(std::size_t bytes) const {
  const std::string probe = has("plans") ? "plans/.room" : ".room";
  write(probe, std::string(bytes, ' '));
  fs::remove(within(probe));
}

void check_file_name(const std::string& name) {
  constexpr std::size_t kMostNameBytes = 200;  // Leaves room for the name of its draft.
  if (name.empty() || name.starts_with('.') || name.size() > kMostNameBytes ||
      name.find_first_of("/\\") != std::string::npos || printable(name) != name) {
    refuse("{} will not do as a name; use a short one, with no slash, and no dot at its start",
           quote(name));
  }
}

}  // namespace waystop::web
