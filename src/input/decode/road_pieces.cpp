#include "input/decode/road_pieces.h"

#include "input/formats/document.h"
#include "support/numbers.h"

namespace waystop {
namespace {

/// Each listed place's index among `places`, which may since have been put in another order.
std::vector<int> match_places(const Node& listed, std::span<const Place> places) {
  const auto refuse_changed = [](const std::string& id) {
    refuse("the place {} is new, gone or moved since these requests; run waystop roads again",
           quote(id));
  };
  std::vector<int> indices;
  std::vector<bool> found(places.size());
  for (const Node& node : listed.items()) {
    const std::string id = node.at("id").text();
    const auto at = static_cast<int>(std::ranges::find(places, id, &Place::id) - places.begin());
    if (at == length(places) || places[at].lat != node.number("lat") ||
        places[at].lon != node.number("lon"))
      refuse_changed(id);
    indices.push_back(at);
    found[at] = true;
  }
  for (int at = 0; at < length(places); ++at) {
    if (!found[at]) refuse_changed(places[at].id);
  }
  return indices;
}

std::span<const int> read_run(const Node& node, std::span<const int> indices) {
  const int first = node.at(0).whole_number();
  const int count = node.at(1).whole_number();
  if (first < 0 || count < 1 || count > length(indices) - first) {
    refuse("{} is damaged; run waystop roads again", node.path());
  }
  return indices.subspan(first, count);
}

struct Piece {
  std::filesystem::path reply;
  std::span<const int> from;
  std::span<const int> to;
};

void read_piece(const Piece& piece, RoadMatrix& matrix, ReplyDoubts& doubts) {
  const auto& [reply, from, to] = piece;
  if (std::error_code ignored; !std::filesystem::exists(reply, ignored)) {
    refuse("{}: this reply is missing; run sh {} with the server's address",
           printable(reply.string()), (reply.parent_path() / "fetch.sh").string());
  }
  if (read_fetched_reply(reply, from, to, matrix, doubts)) return;
  const bool by_columns = to.size() > from.size();
  const std::span<const int> longer = by_columns ? to : from;
  for (const int half : {1, 2}) {
    Piece part = piece;
    part.reply.replace_filename(fmt::format("{}-{}.json", reply.stem().string(), half));
    (by_columns ? part.to : part.from) =
        half == 1 ? longer.first(longer.size() / 2) : longer.subspan(longer.size() / 2);
    read_piece(part, matrix, doubts);
  }
}

}  // namespace

void read_pieces(const std::filesystem::path& folder, RoadMatrix& matrix, ReplyDoubts& doubts) {
  std::vector<int> indices;
  std::vector<Piece> pieces;
  in_file((folder / "pieces.json").string(), [&] {
    const Document document = Document::read_json(folder / "pieces.json");
    document.check_format();
    indices = match_places(document.root().at("places"), matrix.places);
    for (const Node& piece : document.root().at("pieces").items()) {
      pieces.push_back({folder / piece.at("reply").text(), read_run(piece.at("from"), indices),
                        read_run(piece.at("to"), indices)});
    }
  });
  for (const Piece& piece : pieces) read_piece(piece, matrix, doubts);
}

}  // namespace waystop
