// A zip file of XML parts, as a workbook is. libzip and Expat do the work.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace waystop {

/// Names come without their namespace prefixes.
class XmlHandler {
 public:
  struct Attributes {
    const char** pairs;

    /// Empty if there is none.
    std::string_view operator[](std::string_view name) const;
  };

  virtual ~XmlHandler() = default;
  virtual void open(std::string_view name, Attributes attributes) = 0;
  virtual void text(std::string_view /*piece*/) {}
  virtual void close(std::string_view /*name*/) {}
  [[nodiscard]] virtual bool satisfied() const { return false; }
};

class XmlArchive {
 public:
  explicit XmlArchive(const std::filesystem::path& path);

  [[nodiscard]] bool has(const std::string& part) const;
  /// Whether these bytes are in the part, which is much quicker to tell than to parse it.
  [[nodiscard]] bool mentions(const std::string& part, std::string_view bytes) const;
  /// Streams a part through `handler`, until its end or until the handler is satisfied.
  void read(const std::string& part, XmlHandler& handler) const;

 private:
  /// Ends with an empty piece, or when `take` returns false.
  void unzip(const std::string& part, const std::function<bool(std::string_view)>& take) const;

  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

[[noreturn]] void refuse_damaged_workbook(std::string_view why);

}  // namespace waystop
