// The folder published/, and the logs in reviews/ that are set against it.
#pragma once

#include "waystop/publish.h"
#include "web/call.h"
#include "web/folder.h"

namespace waystop::web {

/// Any thread may read. The changes must take turns. These throw InputError.
class Publications {
 public:
  explicit Publications(const Folder& folder) : folder_(folder) {}

  /// The publications, the earliest first, and the logs.
  [[nodiscard]] OrderedJson list() const;
  [[nodiscard]] ResultFiles files_of(const std::string& name) const;
  [[nodiscard]] Review review_of(const std::string& name, const std::string& log) const;

  /// Returns its name.
  std::string add(const ResultFiles& files);
  /// Throws Conflict if there is such a log, unless told to `replace` it.
  void add_log(const std::string& name, const std::function<void(std::ostream&)>& pour,
               bool replace);

 private:
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const;

  const Folder& folder_;
};

}  // namespace waystop::web
