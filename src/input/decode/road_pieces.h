#pragma once

#include "input/decode/road_replies.h"

namespace waystop {

/// Reads the replies in a folder that `road_requests` made.
void read_pieces(const std::filesystem::path& folder, RoadMatrix& matrix, ReplyDoubts& doubts);

}  // namespace waystop
