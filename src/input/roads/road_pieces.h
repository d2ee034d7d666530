// A road server answers only so much at once. So a matrix is asked for in pieces, and a folder
// holds the requests, the replies, and `pieces.json`, which says what each reply is about.
#pragma once

#include "input/roads/road_replies.h"
#include "support/file.h"

namespace waystop {

enum class RoadServer { kOsrm, kValhalla };

struct RoadRequests {
  std::vector<OutputFile> files;
  int pieces = 0;
};

/// No request names more than `most_places`. The places must have coordinates.
RoadRequests road_requests(std::span<const Place> places, RoadServer server, int most_places,
                           const std::filesystem::path& folder);

/// Reads the replies in such a folder.
void read_pieces(const std::filesystem::path& folder, RoadMatrix& matrix, ReplyDoubts& doubts);

}  // namespace waystop
