#include "support/file_set.h"

#include <algorithm>
#include <set>

namespace waystop {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStaging = ".waystop-saving";

/// Relative, so that it still holds if the folder is moved.
fs::path link_text(const fs::path& name) {
  return (fs::path(kStaging) / "shown" / name).lexically_relative(name.parent_path());
}

std::vector<fs::path> files_under(const fs::path& folder) {
  std::vector<fs::path> names;
  std::error_code missing;
  for (const auto& entry : fs::recursive_directory_iterator(folder, missing)) {
    if (entry.is_regular_file()) names.push_back(entry.path().lexically_relative(folder));
  }
  return names;
}

void sync_folders_of(const std::vector<fs::path>& names, const fs::path& within) {
  std::set<fs::path> folders;
  for (const fs::path& name : names) folders.insert((within / name).parent_path());
  for (const fs::path& folder : folders) sync_folder(folder);
}

}  // namespace

FileSet::FileSet(const fs::path& folder)
    : as_given_(folder),
      folder_(fs::weakly_canonical(fs::absolute(folder / "."))),
      staging_(folder_ / kStaging) {
  check_writable(folder_);
  make_folders(folder_);
  lock_.emplace(folder_);
  settle([] {});
}

void FileSet::replace(const std::map<std::string, std::string>& files,
                      const std::vector<std::string>& stale,
                      const std::function<void()>& after_step) const {
  try {
    Names names;
    std::vector<OutputFile> elsewhere;
    for (const auto& [name, bytes] : files) {
      const OutputFile file{as_given_ / name,
                            [text = &bytes](std::ostream& stream) { stream << *text; }};
      if (leads_elsewhere(name)) {
        elsewhere.push_back(file);
        continue;
      }
      write_draft(file, staging_ / "new" / name, folder_ / names.emplace_back(name));
      after_step();
    }
    sync_folders_of(names, staging_ / "new");
    replace_files(elsewhere);
    for (const std::string& name : stale) {
      leads_elsewhere(name) ? void(fs::remove(folder_ / name)) : names.push_back(name);
    }
    make_folders(staging_ / "old");
    std::error_code no_links;
    fs::create_symlink("old", staging_ / "shown", no_links);
    if (no_links) {
      rename_in_turn(names);
    } else {
      link_to_old(names, after_step);
      put_link("new", staging_ / "shown");
      sync_folder(staging_);
      after_step();
    }
  } catch (...) {
    settle([] {});
    throw;
  }
  settle(after_step);
}

bool FileSet::leads_elsewhere(const fs::path& name) const {
  const fs::path path = folder_ / name;
  return name.is_absolute() || fs::is_symlink(path) || fs::weakly_canonical(path) != path;
}

void FileSet::put_link(const fs::path& text, const fs::path& at) const {
  fs::create_symlink(text, staging_ / "link");
  fs::rename(staging_ / "link", at);
}

void FileSet::link_to_old(const Names& names, const std::function<void()>& after_step) const {
  for (const fs::path& name : names) {
    if (!fs::exists(folder_ / name)) continue;
    const fs::path kept = staging_ / "old" / name;
    make_folders(kept.parent_path());
    std::error_code no_hard_link;
    fs::create_hard_link(folder_ / name, kept, no_hard_link);
    // Not `copy_file`, which fails where permissions cannot be set.
    if (no_hard_link)
      write_draft({name,
                   [&](std::ostream& copy) {
                     std::copy(std::istreambuf_iterator<char>(open_to_read(folder_ / name).rdbuf()),
                               {}, std::ostreambuf_iterator<char>(copy));
                   }},
                  kept, folder_ / name);
  }
  sync_folders_of(names, staging_ / "old");
  sync_folder(staging_);
  for (const fs::path& name : names) {
    put_link(link_text(name), folder_ / name);
    after_step();
  }
  sync_folders_of(names, folder_);
}

void FileSet::rename_in_turn(const Names& names) const {
  for (const fs::path& name : names) {
    const fs::path draft = staging_ / "new" / name;
    fs::exists(draft) ? fs::rename(draft, folder_ / name) : void(fs::remove(folder_ / name));
  }
  sync_folders_of(names, folder_);
}

// Finishes, or undoes, from whatever step was reached: the switch says which.
void FileSet::settle(const std::function<void()>& after_step) const {
  if (!fs::is_symlink(staging_)) {
    Names names = files_under(staging_ / "old");
    std::ranges::move(files_under(staging_ / "new"), std::back_inserter(names));
    for (const fs::path& name : names) {
      std::error_code no_link;
      if (fs::read_symlink(folder_ / name, no_link) != link_text(name)) continue;
      const fs::path shown = staging_ / "shown" / name;
      fs::exists(shown) ? fs::rename(shown, folder_ / name) : void(fs::remove(folder_ / name));
      after_step();
    }
    sync_folders_of(names, folder_);
  }
  fs::remove_all(staging_);
}

}  // namespace waystop
