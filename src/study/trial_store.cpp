#include "study/trial_store.h"

#include "support/file.h"
#include "support/text.h"

namespace waystop {

std::filesystem::path TrialStore::path_of(const Trial& trial) const {
  return folder_ / (fingerprint(as_task(trial)) + ".json");
}

std::optional<OrderedJson> TrialStore::find(const Trial& trial) const {
  OrderedJson result = OrderedJson::parse(std::ifstream(path_of(trial)), nullptr, false);
  if (!result.contains("task_seconds")) return std::nullopt;
  return result;
}

void TrialStore::keep(const Trial& trial, std::string result) const {
  replace_files({text_file(path_of(trial), std::move(result))});
}

}  // namespace waystop
