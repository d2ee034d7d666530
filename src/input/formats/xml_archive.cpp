#include "input/formats/xml_archive.h"

#include <expat.h>
#include <zip.h>

#include <exception>
#include <vector>

#include "support/text.h"

namespace waystop {
namespace {

constexpr int kMostXmlDepth = 64;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

/// Errors wait here until the C code has returned.
struct XmlRun {
  XmlHandler& handler;
  std::exception_ptr error;
  int depth = 0;

  template <typename Job>
  static void guarded(void* self, const Job& job) {
    XmlRun& run = *static_cast<XmlRun*>(self);
    try {
      if (!run.error && !run.handler.satisfied()) job(run);
    } catch (...) {
      run.error = std::current_exception();
    }
  }

  static void on_open(void* self, const char* name, const char** pairs) {
    guarded(self, [&](XmlRun& run) {
      if (++run.depth > kMostXmlDepth) refuse_damaged_workbook("its XML is nested too deeply");
      run.handler.open(local_name(name), {pairs});
    });
  }

  static void on_close(void* self, const char* name) {
    guarded(self, [&](XmlRun& run) {
      --run.depth;
      run.handler.close(local_name(name));
    });
  }

  static void on_text(void* self, const char* text, int size) {
    guarded(self, [&](XmlRun& run) { run.handler.text({text, static_cast<std::size_t>(size)}); });
  }
};

}  // namespace

void refuse_damaged_workbook(std::string_view why) {
  refuse({.code = "bad-format"},
         "this is not a sound .xlsx workbook ({}); save it again as .xlsx, or as CSV", why);
}

std::string_view XmlHandler::Attributes::operator[](std::string_view name) const {
  for (const char** pair = pairs; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) return pair[1];
  }
  return "";
}

XmlArchive::XmlArchive(const std::filesystem::path& path)
    : zip_(zip_open(path.c_str(), ZIP_RDONLY, nullptr), zip_discard) {
  if (!zip_) refuse_damaged_workbook("it cannot be unzipped");
}

bool XmlArchive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void XmlArchive::unzip(const std::string& part,
                       const std::function<bool(std::string_view)>& take) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  if (!file) refuse_damaged_workbook("it has no " + printable(part));
  std::vector<char> buffer(1U << 16U);
  while (true) {
    const zip_int64_t size = zip_fread(file.get(), buffer.data(), buffer.size());
    if (size < 0) refuse_damaged_workbook(printable(part) + " cannot be unzipped");
    if (!take({buffer.data(), static_cast<std::size_t>(size)}) || size == 0) return;
  }
}

bool XmlArchive::mentions(const std::string& part, std::string_view bytes) const {
  std::string window;
  bool found = false;
  unzip(part, [&](std::string_view piece) {
    window.erase(0, window.size() - std::min(window.size(), bytes.size()));
    window += piece;
    found = window.find(bytes) != std::string::npos;
    return !found;
  });
  return found;
}

void XmlArchive::read(const std::string& part, XmlHandler& handler) const {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlRun run{handler};
  XML_SetUserData(parser.get(), &run);
  XML_SetElementHandler(parser.get(), XmlRun::on_open, XmlRun::on_close);
  XML_SetCharacterDataHandler(parser.get(), XmlRun::on_text);
  unzip(part, [&](std::string_view piece) {
    const XML_Status status = XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()),
                                        piece.empty() ? 1 : 0);
    if (run.error) std::rethrow_exception(run.error);
    if (handler.satisfied()) return false;
    if (status != XML_STATUS_OK) refuse_damaged_workbook(printable(part) + " is not XML");
    return true;
  });
}

}  // namespace waystop
