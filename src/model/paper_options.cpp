#include "model/paper_options.h"

#include "support/text.h"

namespace waystop {

Engine parse_engine(std::string_view text) {
  if (text == "cbc") return Engine::kCbc;
  if (text == "highs") return Engine::kHighs;
  if (text != "auto") refuse("there is no engine {}; use auto, cbc or highs", quote(text));
  return Engine::kAuto;
}

}  // namespace waystop
