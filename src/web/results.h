// What is made from the draft: its map, and the files of `--out`.
#pragma once

#include "app/render.h"
#include "web/draft.h"

namespace waystop::web {

/// Who is served, where and when.
OrderedJson picture_json(const Draft& draft);

/// Calls `use` with the draft's files, which are made only if it asks for them.
void with_result_files(const Draft& draft, const app::Extras& extras,
                       const std::function<void(const FileMakers&)>& use);

}  // namespace waystop::web
