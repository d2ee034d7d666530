#pragma once

#include <filesystem>
#include <fstream>
#include <functional>
#include <string>
#include <vector>

namespace waystop {

/// Throws InputError, saying why, if the file cannot be read.
std::ifstream open_to_read(const std::filesystem::path& path);
std::string bytes_in(const std::filesystem::path& path);

struct OutputFile {
  std::filesystem::path path;
  std::function<void(std::ostream&)> write;
};

OutputFile text_file(std::filesystem::path path, std::string text);

/// Throws InputError if files could not be made in `folder`. It is for asking before long work, and
/// changes nothing.
void check_writable(const std::filesystem::path& folder);

/// Writes every file beside its target first, and renames them only when all are safely on disk. So
/// a failure leaves the earlier files as they were. Makes the folders that are missing.
void replace_files(const std::vector<OutputFile>& files);

/// Removes what `replace_files` had begun in this folder, in programs that have since been killed.
void remove_dead_drafts(const std::filesystem::path& folder);

}  // namespace waystop
