#pragma once

#include <iconv.h>

#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>

namespace waystop {

/// Reads a text file piece by piece, as UTF-8 without a byte-order mark. All text input comes
/// through here. It tells UTF-8, UTF-16 and UTF-32 by their marks or their zero bytes. Anything
/// else needs `encoding`, unless it is plainly Western European.
class TextReader {
 public:
  explicit TextReader(const std::filesystem::path& path, std::string encoding = "");

  /// The next piece, valid until the next call. Empty at the end.
  std::string_view next();

  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  /// Whether `encoding()` was inferred from bytes that other code pages could also explain.
  [[nodiscard]] bool guessed() const { return guessed_; }

 private:
  void read_more();
  void use_encoding(std::string name);
  void guess_code_page();
  bool convert();

  std::ifstream stream_;
  std::string encoding_;
  bool settled_ = false;
  bool guessed_ = false;
  std::unique_ptr<void, int (*)(iconv_t)> converter_{nullptr, iconv_close};
  std::string raw_;
  std::string piece_;
  long long lines_ = 0;
};

/// A whole file as UTF-8. Throws InputError if it is longer than `most_bytes`.
std::string read_text(const std::filesystem::path& path, double most_bytes);

}  // namespace waystop
