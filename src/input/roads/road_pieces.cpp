#include "input/roads/road_pieces.h"

#include <fmt/format.h>

#include "input/problem_keys.h"
#include "input/roads/road_replies.h"
#include "support/json_writer.h"
#include "support/numbers.h"

namespace waystop {
namespace {

using Places = std::span<const Place>;

constexpr std::string_view kScriptStart = R"sh(#!/bin/sh
# Asks a road server for each piece of the matrix. Run it again to go on after a failure.
set -eu
server=${1:?give the address of the server, such as http://localhost:5000}
cd "$(dirname "$0")"

fetch() {
  reply=$1 path=$2
  shift 2
  [ -s "$reply" ] && return
  curl --silent --show-error --globoff --fail-with-body --output "$reply.part" "$@" \
    "${server%/}$path" || { [ ! -f "$reply.part" ] || cat "$reply.part" >&2; exit 1; }
  mv "$reply.part" "$reply"
}

)sh";

/// OSRM wants the longitude first.
std::string osrm_request(Places from, Places to) {
  const bool square = from.data() == to.data();
  std::vector<std::string> points;
  for (const Places places : {from, square ? Places() : to}) {
    for (const Place& place : places) {
      points.push_back(fmt::format("{:.6f},{:.6f}", place.lon.value(), place.lat.value()));
    }
  }
  std::string path =
      fmt::format("/table/v1/driving/{}?annotations=duration,distance", fmt::join(points, ";"));
  if (square) return path;
  return fmt::format("{}&sources={}&destinations={}", path,
                     fmt::join(counting(0, length(from)), ";"),
                     fmt::join(counting(length(from), length(to)), ";"));
}

std::string valhalla_request(Places from, Places to) {
  const auto points = [](Places places) {
    OrderedJson list;
    for (const Place& place : places)
      list.push_back({{"lat", place.lat.value()}, {"lon", place.lon.value()}});
    return list;
  };
  return OrderedJson{{"sources", points(from)},
                     {"targets", points(to)},
                     {"costing", "auto"},
                     {"units", "kilometers"}}
      .dump();
}

/// A reply is named after its request (by FNV-1a), so one for other places is never taken for it.
std::string reply_name(std::string_view request) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char letter : request)
    hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3;
  return fmt::format("reply-{:016x}.json", hash);
}

/// Each listed place's index among `places`, which may since have been put in another order.
std::vector<int> match_places(const Node& listed, Places places) {
  const NameIndex index = NameIndex::of_places(places, "place");
  const auto refuse_changed = [](const std::string& id) {
    refuse("the place {} is new, gone or moved since these requests; run waystop roads again",
           quote(id));
  };
  std::vector<int> indices;
  std::vector<bool> found(places.size());
  for (const Node& node : listed.items()) {
    const std::string id = node.at("id").text();
    const int at = index.find(id).value_or(-1);
    if (at < 0 || places[at].lat != node.number("lat") || places[at].lon != node.number("lon"))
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

}  // namespace

RoadRequests road_requests(Places places, RoadServer server, int most_places,
                           const std::filesystem::path& folder) {
  const bool osrm = server == RoadServer::kOsrm;
  const int side = osrm && length(places) <= most_places ? most_places : most_places / 2;
  OrderedJson list = {{"format", 1}};
  for (const Place& place : places) {
    list["places"].push_back(
        {{"id", place.id}, {"lat", place.lat.value()}, {"lon", place.lon.value()}});
  }
  std::string script(kScriptStart);
  for (int row = 0; row < length(places); row += side) {
    for (int column = 0; column < length(places); column += side) {
      const Places from = places.subspan(row, std::min(side, length(places) - row));
      const Places to = places.subspan(column, std::min(side, length(places) - column));
      const std::string request = osrm ? osrm_request(from, to) : valhalla_request(from, to);
      const std::string reply = reply_name(request);
      script += fmt::format("fetch {} {}'{}'\n", reply, osrm ? "" : "/sources_to_targets --data ",
                            request);
      list["pieces"].push_back(
          {{"reply", reply}, {"from", {row, from.size()}}, {"to", {column, to.size()}}});
    }
  }
  return {{text_file(folder / "fetch.sh", script),
           text_file(folder / "pieces.json", layout_json(list))},
          length(list["pieces"])};
}

void read_pieces(const std::filesystem::path& folder, RoadMatrix& matrix,
                 std::vector<std::string>& strays) {
  struct Piece {
    std::filesystem::path reply;
    std::span<const int> from;
    std::span<const int> to;
  };
  std::vector<int> indices;
  std::vector<Piece> pieces;
  in_context((folder / "pieces.json").string(), [&] {
    const Document document = Document::read_json(folder / "pieces.json");
    document.check_format();
    indices = match_places(document.root().at("places"), matrix.places);
    for (const Node& piece : document.root().at("pieces").items()) {
      pieces.push_back({folder / piece.at("reply").text(), read_run(piece.at("from"), indices),
                        read_run(piece.at("to"), indices)});
    }
  });
  for (const auto& [reply, from, to] : pieces) {
    if (std::error_code ignored; !std::filesystem::exists(reply, ignored)) {
      refuse("{}: this reply is missing; run sh {} with the server's address",
             printable(reply.string()), (folder / "fetch.sh").string());
    }
    read_reply(reply, from, to, matrix, strays);
  }
}

}  // namespace waystop
