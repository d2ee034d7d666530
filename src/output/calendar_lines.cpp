#include "output/calendar_lines.h"

#include <algorithm>
#include <chrono>

#include "support/text.h"

namespace waystop {

std::string content_line(std::string_view name, std::string_view value) {
  constexpr int kLongestCharacter = 4;
  std::string folded;
  int width = 0;
  for (const char byte : fmt::format("{}:{}", name, value)) {
    const bool continues = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
    if (!continues && width + kLongestCharacter > 75) {
      folded += "\r\n ";
      width = 1;
    }
    folded += byte;
    ++width;
  }
  return folded + "\r\n";
}

std::string text_line(std::string_view name, std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool control = static_cast<unsigned char>(letter) < 0x20 || letter == 0x7F;
    if (letter == '\\' || letter == ';' || letter == ',' || letter == '\n') escaped += '\\';
    escaped += letter == '\n' ? 'n' : (control ? ' ' : letter);
  }
  return content_line(name, escaped);
}

std::string date_time(Minutes time) {
  std::string text = format_date(time) + 'T' + format_clock(time - start_of_day(time)) + "00";
  std::erase_if(text, [](char letter) { return letter == '-' || letter == ':'; });
  return text;
}

std::string revision_lines() {
  using namespace std::chrono;
  const auto now = floor<seconds>(system_clock::now());
  const seconds since_2026 = std::max(now - sys_days(2026y / January / 1), seconds(0));
  return content_line("DTSTAMP", date_time(floor<minutes>(now).time_since_epoch().count()) + 'Z') +
         content_line("SEQUENCE", std::to_string(since_2026.count()));
}

std::string location_lines(const Place& place, const std::string& address) {
  std::string lines =
      text_line("LOCATION", place.label() + (address.empty() ? "" : ", " + address));
  if (!place.lat || !place.lon) return lines;
  return lines + content_line("GEO", fmt::format("{:.6f};{:.6f}", *place.lat, *place.lon));
}

}  // namespace waystop
