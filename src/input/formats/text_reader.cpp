#include "input/formats/text_reader.h"

#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <numeric>
#include <utility>

#include "support/file.h"
#include "support/text.h"

namespace waystop {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kPieceBytes = 1U << 18U;

struct Mark {
  std::string_view bytes;
  std::string_view encoding;
};
constexpr std::array<Mark, 5> kMarks = {{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                         {"\xEF\xBB\xBF", "UTF-8"},
                                         {"\xFF\xFE", "UTF-16LE"},
                                         {"\xFE\xFF", "UTF-16BE"}}};

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

bool all_ascii(std::string_view bytes) {
  return is_ascii(std::reduce(bytes.begin(), bytes.end(), char{}, std::bit_or<char>()));
}

/// UTF-16 without a mark shows in the zero half of each digit and separator. Empty for other text.
std::string unmarked_utf16(std::string_view start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros.at(at % 2) += start[at] == 0 ? 1 : 0;
  if (zeros[1] > start.size() / 8 + 4 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 + 4 * zeros[1]) return "UTF-16BE";
  return "";
}

std::string likely_code_page(std::string_view bytes) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

/// In Western European text, accented letters stand alone or in pairs among plain ones.
bool has_only_accents(std::string_view bytes) {
  int run = 0;
  return std::ranges::all_of(bytes, [&](char byte) {
    run = is_ascii(byte) ? 0 : run + 1;
    return run <= 3;
  });
}

/// Whether an accented Latin letter appears as UTF-8 writes it, which other text all but never
/// does.
bool has_utf8_accent(std::string_view bytes) {
  const auto starts_accent = [](unsigned char first, unsigned char second) {
    return first >= 0xC3 && first <= 0xC5 && (second & 0xC0U) == 0x80U;
  };
  return std::ranges::adjacent_find(bytes, starts_accent) != bytes.end();
}

}  // namespace

TextReader::TextReader(const std::filesystem::path& path, std::string encoding)
    : stream_(open_to_read(path)) {
  read_more();
  for (const Mark& mark : kMarks) {
    if (!raw_.starts_with(mark.bytes)) continue;
    while (raw_.starts_with(mark.bytes)) raw_.erase(0, mark.bytes.size());
    encoding = mark.encoding;
    break;
  }
  if (const std::string wide = unmarked_utf16(raw_); encoding.empty()) encoding = wide;
  // A file that was saved again as UTF-8 has outgrown its setting.
  if (encoding == "windows-1252" && has_utf8_accent(raw_)) encoding.clear();
  settled_ = !encoding.empty();
  use_encoding(settled_ ? encoding : "UTF-8");
}

void TextReader::read_more() {
  const std::size_t kept = raw_.size();
  raw_.resize(kept + kPieceBytes);
  stream_.read(&raw_[kept], kPieceBytes);
  if (stream_.bad()) refuse("cannot be read to its end; check the disk or copy the file again");
  raw_.resize(kept + stream_.gcount());
}

void TextReader::use_encoding(std::string name) {
  encoding_ = std::move(name);
  iconv_t converter = iconv_open("UTF-8", encoding_.c_str());
  // NOLINTNEXTLINE(performance-no-int-to-ptr): how iconv reports failure.
  if (converter == reinterpret_cast<iconv_t>(-1)) {
    refuse("there is no encoding {}; use a name such as \"windows-1252\"", quote(encoding_));
  }
  converter_.reset(converter);
}

void TextReader::guess_code_page() {
  if (!has_only_accents(raw_)) {
    const std::string likely = likely_code_page(raw_);
    refuse({.code = "bad-format",
            .key = "encoding",
            .value = quote(likely.empty() ? "windows-1251" : lower_case(likely))},
           "line {}: the text is not UTF-8; save it as UTF-8, or for a table,", lines_ + 1);
  }
  use_encoding("windows-1252");
  settled_ = guessed_ = true;
}

// Converts as much of `raw_` as it can. False if it stopped at bytes that are not in the encoding.
bool TextReader::convert() {
  if (encoding_ == "UTF-8" && all_ascii(raw_)) {
    piece_ = std::exchange(raw_, "");
    return true;
  }
  piece_.resize(4 * raw_.size());
  char* in = raw_.data();
  char* out = piece_.data();
  std::size_t in_left = raw_.size();
  std::size_t out_left = piece_.size();
  errno = 0;
  iconv(converter_.get(), &in, &in_left, &out, &out_left);
  const bool valid = in_left == 0 || (errno == EINVAL && !stream_.eof());
  raw_.erase(0, raw_.size() - in_left);
  piece_.resize(piece_.size() - out_left);
  return valid;
}

std::string_view TextReader::next() {
  for (piece_.clear(); piece_.empty();) {
    if (raw_.size() < kPieceBytes && !stream_.eof()) read_more();
    if (raw_.empty()) break;
    if (convert() || !piece_.empty()) continue;
    if (settled_ || (has_only_accents(raw_) && has_utf8_accent(raw_))) {
      refuse("line {}: some bytes are not {} text; save the whole file as UTF-8", lines_ + 1,
             encoding_);
    }
    guess_code_page();
  }
  if (piece_.find('\0') != std::string::npos) {
    refuse({.code = "bad-format"},
           "this is not a text file; save it as UTF-8 text (for a table, as CSV)");
  }
  settled_ = settled_ || !all_ascii(piece_);
  lines_ += std::ranges::count(piece_, '\n');
  return piece_;
}

std::string read_text(const std::filesystem::path& path, double most_bytes) {
  const auto check_size = [&](std::size_t bytes) {
    if (static_cast<double>(bytes) <= most_bytes) return;
    refuse(
        "the file is larger than the limit of {} MB; check that it is the right one, or split it",
        grouped(most_bytes / 1e6));
  };
  std::error_code no_size;
  std::string text;
  if (const auto bytes = std::filesystem::file_size(path, no_size); !no_size) {
    check_size(bytes);
    text.reserve(bytes);
  }
  TextReader reader(path);
  for (std::string_view piece = reader.next(); !piece.empty(); piece = reader.next()) {
    text += piece;
    check_size(text.size());
  }
  return text;
}

}  // namespace waystop
