#include "output/road_requests.h"

#include <fmt/format.h>

#include "support/json_writer.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

using Places = std::span<const Place>;

constexpr std::string_view kScriptStart = R"sh(#!/bin/sh
# Asks a road server for each piece of the matrix. Run it again to go on after a failure.
set -eu
server=${1:?give the address of the server, such as http://localhost:5000}
cd "$(dirname "$0")"

# Only a whole matrix is kept, or one of the refusals that $refusals matches.
is_refusal() { [ -n "$refusals" ] && grep -Eqs "$refusals" "$1"; }
is_matrix() {
  grep -Eqs '"(durations|sources_to_targets)"' "$1" &&
    tr -d ' \t\r\n' <"$1" | grep -q '^{.*}$'
}

fetch() {
  reply=$1 path=$2
  shift 2
  if is_matrix "$reply" || is_refusal "$reply"; then return; fi
  rm -f "$reply" "$reply.part"
  if status=$(curl --silent --show-error --globoff --write-out '%{http_code}' \
    --output "$reply.part" "$@" "${server%/}$path"); then
    if { [ "$status" = 200 ] && is_matrix "$reply.part"; } || is_refusal "$reply.part"; then
      mv "$reply.part" "$reply"
      return
    fi
    [ ! -f "$reply.part" ] || head -c 500 "$reply.part" | tr -d '\000-\011\013-\037' >&2
    printf '\n%s\n' "$server gave no matrix (HTTP $status); check its address, and run this again" >&2
  fi
  rm -f "$reply.part"
  exit 1
}

)sh";

constexpr std::string_view kOsrmScript = "refusals=\n\n";

/// `read_piece` halves a request in the same way.
constexpr std::string_view kValhallaScript =
    R"sh(# Valhalla refuses a whole request for one pair that is too far apart (154) or has no road (170,
# 171). Such a request is halved until those pairs stand alone.
refusals='"error_code" *: *(154|170|171)[^0-9]'
list() { printf '[%s]' "$1" | tr ' ' ,; }
part() { printf '%s\n' "$1" | cut -d ' ' -f "$2"; }

ask() (
  fetch "$1" /sources_to_targets --data \
    "{\"sources\":$(list "$2"),\"targets\":$(list "$3"),\"costing\":\"auto\",\"units\":\"kilometers\"}"
  is_refusal "$1" || exit 0
  rows=$(printf '%s\n' "$2" | wc -w) columns=$(printf '%s\n' "$3" | wc -w)
  if [ $((columns > rows)) = 1 ]; then
    ask "${1%.json}-1.json" "$2" "$(part "$3" "-$((columns / 2))")"
    ask "${1%.json}-2.json" "$2" "$(part "$3" "$((columns / 2 + 1))-")"
  elif [ $((rows > 1)) = 1 ]; then
    ask "${1%.json}-1.json" "$(part "$2" "-$((rows / 2))")" "$3"
    ask "${1%.json}-2.json" "$(part "$2" "$((rows / 2 + 1))-")" "$3"
  fi
)

)sh";

/// OSRM wants the longitude first, and at least two points.
std::string osrm_request(Places from, Places to) {
  const bool square = from.data() == to.data() && from.size() > 1;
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

OrderedJson valhalla_points(Places places) {
  OrderedJson list;
  for (const Place& place : places) {
    list.push_back({{"lat", place.lat.value()}, {"lon", place.lon.value()}});
  }
  return list;
}

std::string as_words(const OrderedJson& list) {
  std::vector<std::string> words;
  for (const OrderedJson& item : list) words.push_back(item.dump());
  return fmt::format("'{}'", fmt::join(words, " "));
}

/// A reply is named after its request, so one for other places is never taken for it.
std::string reply_name(std::string_view request) {
  return "reply-" + fingerprint(request) + ".json";
}

/// The name of the reply, and the line of the script that fetches it.
std::pair<std::string, std::string> script_line(RoadServer server, Places from, Places to) {
  if (server == RoadServer::kOsrm) {
    const std::string request = osrm_request(from, to);
    return {reply_name(request), fmt::format("fetch {} '{}'\n", reply_name(request), request)};
  }
  const OrderedJson request = {{"sources", valhalla_points(from)},
                               {"targets", valhalla_points(to)},
                               {"costing", "auto"},
                               {"units", "kilometers"}};
  const std::string reply = reply_name(request.dump());
  return {reply, fmt::format("ask {} {} {}\n", reply, as_words(request["sources"]),
                             as_words(request["targets"]))};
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
  script += osrm ? kOsrmScript : kValhallaScript;
  for (int row = 0; row < length(places); row += side) {
    for (int column = 0; column < length(places); column += side) {
      const Places from = places.subspan(row, std::min(side, length(places) - row));
      const Places to = places.subspan(column, std::min(side, length(places) - column));
      const auto [reply, line] = script_line(server, from, to);
      script += line;
      list["pieces"].push_back(
          {{"reply", reply}, {"from", {row, from.size()}}, {"to", {column, to.size()}}});
    }
  }
  return {{text_file(folder / "fetch.sh", script),
           text_file(folder / "pieces.json", layout_json(list))},
          length(list["pieces"])};
}

}  // namespace waystop
