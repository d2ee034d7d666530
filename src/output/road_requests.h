// A road server answers only so much at once. So a matrix is asked for in pieces, and a folder
// holds the requests, the replies, and `pieces.json`, which says what each reply is about.
#pragma once

#include <span>

#include "support/file.h"
#include "waystop/problem.h"

namespace waystop {

enum class RoadServer { kOsrm, kValhalla };

struct RoadRequests {
  std::vector<OutputFile> files;
  int pieces = 0;
};

/// No request names more than `most_places`. The places must have coordinates.
RoadRequests road_requests(std::span<const Place> places, RoadServer server, int most_places,
                           const std::filesystem::path& folder);

}  // namespace waystop
