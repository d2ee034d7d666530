#include "output/archive.h"

#include <zip.h>

#include <memory>
#include <stdexcept>

namespace waystop {

std::string to_zip(const ResultFiles& files) {
  const auto check = [](bool has_worked) {
    if (!has_worked) throw std::runtime_error("the zip file cannot be made");
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  check(memory != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
      zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  check(archive != nullptr);
  zip_source_keep(memory.get());  // Closing the archive would free it.
  for (const auto& [name, bytes] : files) {
    zip_source_t* const content = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), content, ZIP_FL_ENC_UTF_8);
    if (index < 0) zip_source_free(content);
    check(index >= 0);
    if (name.ends_with(".pbf")) zip_set_file_compression(archive.get(), index, ZIP_CM_STORE, 0);
  }
  check(zip_close(archive.get()) == 0);
  std::ignore = archive.release();
  zip_stat_t made{};
  check(zip_source_stat(memory.get(), &made) == 0 && zip_source_open(memory.get()) == 0);
  std::string bytes(made.size, '\0');
  check(zip_source_read(memory.get(), bytes.data(), made.size) == std::ssize(bytes));
  zip_source_close(memory.get());
  return bytes;
}

}  // namespace waystop
