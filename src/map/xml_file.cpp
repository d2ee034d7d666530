// The .osm files that openstreetmap.org exports for a small area.
#include <expat.h>

#include <deque>

#include "map/extract.h"
#include "support/file.h"
#include "support/from_text.h"
#include "support/reading.h"
#include "support/text.h"

namespace waystop::map {
namespace {

struct Attributes {
  [[nodiscard]] std::string_view operator[](std::string_view name) const {
    for (const char** pair = pairs; *pair != nullptr; pair += 2) {
      if (name == *pair) return pair[1];
    }
    return {};
  }

  template <typename Number>
  [[nodiscard]] Number number(std::string_view name) const {
    const std::string_view text = (*this)[name];
    Number value{};
    if (from_text(text, value).size() == text.size())
      refuse_as_damaged(fmt::format("{} is {}", name, quote(text)));
    return value;
  }

  [[nodiscard]] Point point(std::string_view lat, std::string_view lon) const {
    const LatLon at{number<double>(lat), number<double>(lon)};
    if (!(std::abs(at.lat) <= 90 && std::abs(at.lon) <= 180))
      refuse_as_damaged("a position is not on the earth");
    return Point::of(at);
  }

  const char** pairs;
};

unsigned kind_called(std::string_view name) {
  if (name == "node") return kNodes;
  if (name == "way") return kWays;
  return name == "relation" ? unsigned{kRelations} : 0;
}

class XmlPass {
 public:
  XmlPass(unsigned kinds, const Extract::Visitor& visit, Box& bounds)
      : kinds_(kinds), visit_(visit), bounds_(bounds) {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** pairs) {
          guarded(self, [&](XmlPass& pass) { pass.open(name, {pairs}); });
        },
        [](void* self, const char* name) {
          guarded(self, [&](XmlPass& pass) { pass.close(name); });
        });
  }

  /// No bytes mean the end of the file.
  void take(std::string_view bytes) {
    const auto status = XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()),
                                  bytes.empty() ? XML_TRUE : XML_FALSE);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK)
      refuse_as_damaged(fmt::format("{} in line {}",
                                    XML_ErrorString(XML_GetErrorCode(parser_.get())),
                                    XML_GetCurrentLineNumber(parser_.get())));
  }

 private:
  /// An exception must not pass through Expat, which is C.
  template <typename Step>
  static void guarded(void* self, const Step& step) {
    auto& pass = *static_cast<XmlPass*>(self);
    try {
      if (!pass.failure_) step(pass);
    } catch (...) {
      pass.failure_ = std::current_exception();
    }
  }

  std::string_view kept(std::string_view text) { return texts_.emplace_back(text); }

  void open(std::string_view name, Attributes has) {
    if (name == "bounds") bounds_ = {has.point("minlat", "minlon"), has.point("maxlat", "maxlon")};
    if (const unsigned kind = kind_called(name); kind != 0) {
      is_wanted_ = (kind & kinds_) != 0 && has["action"] != "delete" && has["visible"] != "false";
      texts_.clear();
      element_.reset(static_cast<Kinds>(kind), has.number<Id>("id"));
      if (is_wanted_ && kind == kNodes) element_.at = has.point("lat", "lon");
    }
    if (!is_wanted_) return;
    if (name == "tag") element_.tags.all.emplace_back(kept(has["k"]), kept(has["v"]));
    if (name == "nd" && !has["ref"].empty()) element_.nodes.push_back(has.number<Id>("ref"));
    if (name == "member")
      element_.members.push_back(
          {static_cast<Kinds>(kind_called(has["type"])), has.number<Id>("ref"), kept(has["role"])});
  }

  void close(std::string_view name) {
    if (kind_called(name) != 0 && std::exchange(is_wanted_, false)) visit_(element_);
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                  XML_ParserFree};
  unsigned kinds_;
  const Extract::Visitor& visit_;
  Box& bounds_;
  Element element_;
  std::deque<std::string> texts_;
  bool is_wanted_ = false;
  std::exception_ptr failure_;
};

class XmlFile : public Extract {
 public:
  explicit XmlFile(std::filesystem::path path) : path_(std::move(path)) {}

  void scan(unsigned kinds, std::string_view doing, const Visitor& visit) override {
    constexpr std::streamsize kChunk = 1 << 20;
    std::ifstream stream = open_to_read(path_);
    const auto size = static_cast<double>(std::filesystem::file_size(path_));
    XmlPass pass(kinds, visit, stated_bounds);
    std::string chunk(kChunk, '\0');
    for (double done = 0; stream.read(chunk.data(), kChunk).gcount() > 0; done += kChunk) {
      ReadingWatch::tell(doing, done / size);
      pass.take(std::string_view(chunk).substr(0, stream.gcount()));
    }
    pass.take({});
  }

 private:
  std::filesystem::path path_;
};

}  // namespace

std::unique_ptr<Extract> open_xml(const std::filesystem::path& path) {
  return std::make_unique<XmlFile>(path);
}

}  // namespace waystop::map
