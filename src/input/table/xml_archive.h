// A zip file of XML parts, as a workbook is. libzip and Expat do the work.
#pragma once

#include <filesystem>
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

  /// Streams a part through `handler`, until its end or until the handler is satisfied.
  void read(const std::string& part, XmlHandler& handler) const;

 private:
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

[[noreturn]] void refuse_damaged_workbook(std::string_view why);

}  // namespace waystop
