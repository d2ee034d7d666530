// libosmium decodes each block. Its own reader is not used: that one starts threads of its own, and
// cannot skip the blocks that an earlier pass showed to hold nothing of use.
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_reader.hpp>

#include "map/extract.h"
#include "platform/parallel.h"
#include "support/file.h"
#include "support/numbers.h"
#include "support/reading.h"
#include "support/text.h"

namespace waystop::map {
namespace {

namespace pbf = osmium::io::detail;
using osmium::memory::Buffer;

constexpr unsigned kAllKinds = kNodes | kWays | kRelations;

Kinds kind_of(osmium::item_type type) {
  return static_cast<Kinds>(osmium::osm_entity_bits::from_item_type(type));
}

/// libosmium and protozero throw many kinds of exception at bad bytes.
template <typename Job>
auto decoding(const Job& job) {
  try {
    return job();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    refuse_as_damaged(error.what());
  }
}

/// False for a node with no valid position.
bool copy_element(const osmium::OSMObject& object, Element& element) {
  element.reset(kind_of(object.type()), object.id());
  for (const osmium::Tag& tag : object.tags())
    element.tags.all.emplace_back(tag.key(), tag.value());
  if (element.kind == kNodes) {
    const osmium::Location at = static_cast<const osmium::Node&>(object).location();
    element.at = {at.y(), at.x()};
    return at.valid();
  }
  if (element.kind == kWays) {
    for (const osmium::NodeRef& node : static_cast<const osmium::Way&>(object).nodes())
      element.nodes.push_back(node.ref());
    return true;
  }
  for (const auto& member : static_cast<const osmium::Relation&>(object).members())
    element.members.push_back({kind_of(member.type()), member.ref(), member.role()});
  return true;
}

class PbfFile : public Extract {
 public:
  explicit PbfFile(const std::filesystem::path& path)
      : stream_(open_to_read(path)), size_(std::filesystem::file_size(path)) {
    for (std::uint64_t at = 0; at < size_;) at = add_block(at);
  }

  void scan(unsigned kinds, std::string_view doing, const Visitor& visit) override {
    constexpr int kBlocksForAThread = 4;
    std::vector<Block*> wanted;
    for (Block& block : blocks_) {
      if ((block.kinds & kinds) != 0) wanted.push_back(&block);
    }
    const int batch = kBlocksForAThread * thread_count();
    for (int first = 0; first < length(wanted); first += batch) {
      ReadingWatch::tell(doing, 1.0 * first / length(wanted));
      const auto blocks = std::span(wanted).subspan(first, std::min(batch, length(wanted) - first));
      std::vector<Buffer> buffers = decode(blocks);
      for (int at = 0; at < length(blocks); ++at)
        blocks[at]->kinds = walk(buffers[at], kinds, visit);
    }
  }

 private:
  struct Block {
    std::uint64_t offset;
    std::uint64_t size;
    unsigned kinds = kAllKinds;  ///< That it may hold.
  };

  std::string bytes_at(std::uint64_t offset, std::uint64_t size) {
    if (offset + size > size_) refuse_as_damaged("it ends within a block");
    std::string bytes(size, '\0');
    stream_.seekg(static_cast<std::streamoff>(offset));
    if (!stream_.read(bytes.data(), static_cast<std::streamsize>(size)))
      refuse_as_damaged("it changed while it was read");
    return bytes;
  }

  /// A block has the length of its header, the header, and then its data. Returns where it ends.
  std::uint64_t add_block(std::uint64_t offset) {
    constexpr int kTypeField = 1;
    constexpr int kSizeField = 3;
    std::uint64_t header_size = 0;
    for (const char byte : bytes_at(offset, 4))
      header_size = header_size << 8U | static_cast<unsigned char>(byte);
    if (header_size > pbf::max_blob_header_size) refuse_as_damaged("a block's header is too long");
    const std::string header = bytes_at(offset + 4, header_size);
    Block block{offset + 4 + header_size, 0};
    std::string type;
    decoding([&] {
      for (protozero::pbf_reader fields(header); fields.next();) {
        if (fields.tag() == kTypeField &&
            fields.wire_type() == protozero::pbf_wire_type::length_delimited) {
          type = fields.get_string();
        } else if (fields.tag() == kSizeField &&
                   fields.wire_type() == protozero::pbf_wire_type::varint) {
          block.size = fields.get_uint32();
        } else {
          fields.skip();
        }
      }
    });
    if (block.size == 0 || block.size > pbf::max_uncompressed_blob_size)
      refuse_as_damaged("a block has no likely size");
    if (block.offset + block.size > size_) refuse_as_damaged("it ends within a block");
    if (type == "OSMHeader") read_header(bytes_at(block.offset, block.size));
    if (type == "OSMData") blocks_.push_back(block);
    return block.offset + block.size;
  }

  void read_header(const std::string& bytes) {
    const osmium::io::Header header = decoding([&] { return pbf::decode_header(bytes); });
    if (header.has_multiple_object_versions())
      refuse({.code = "bad-map"}, "this holds the map's whole history; download its latest state");
    if (const osmium::Box box = header.box(); box.valid())
      stated_bounds = {{box.bottom_left().y(), box.bottom_left().x()},
                       {box.top_right().y(), box.top_right().x()}};
  }

  std::vector<Buffer> decode(std::span<Block* const> blocks) {
    constexpr double kEffort = 1e7;
    std::vector<std::string> packed;
    for (const Block* block : blocks) packed.push_back(bytes_at(block->offset, block->size));
    std::vector<Buffer> buffers(blocks.size());
    decoding([&] {
      parallel_for(length(blocks), kEffort, [&](int at) {
        buffers[at] = pbf::PBFDataBlobDecoder(std::move(packed[at]), osmium::osm_entity_bits::nwr,
                                              osmium::io::read_meta::no)();
      });
    });
    return buffers;
  }

  /// Returns the kinds that it holds. A buffer that grew has its earlier parts nested in it.
  unsigned walk(Buffer& buffer, unsigned kinds, const Visitor& visit) {
    unsigned found = 0;
    while (buffer.has_nested_buffers()) found |= walk(*buffer.get_last_nested(), kinds, visit);
    for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
      found |= kind_of(object.type());
      if ((kind_of(object.type()) & kinds) != 0 && copy_element(object, element_)) visit(element_);
    }
    return found;
  }

  std::ifstream stream_;
  std::uint64_t size_;
  std::vector<Block> blocks_;
  Element element_;
};

}  // namespace

std::unique_ptr<Extract> open_pbf(const std::filesystem::path& path) {
  return std::make_unique<PbfFile>(path);
}

}  // namespace waystop::map
