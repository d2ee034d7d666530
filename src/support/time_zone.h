#pragma once

#include <memory>

#include "support/clock.h"

namespace waystop {

/// A zone of the system's time-zone database. Its file lists changes of the clocks up to some year,
/// in a slim file a past one, and then gives the rule for all later years.
class TimeZone {
 public:
  /// Throws InputError if the database has no such name, or is not installed.
  explicit TimeZone(const std::string& name);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Minutes to_local(Minutes utc) const;
  /// As in RFC 5545, a time that the clocks skip or repeat has the offset from before the change.
  [[nodiscard]] Minutes to_utc(Minutes local) const;

 private:
  struct Offsets;

  std::string name_;
  std::shared_ptr<const Offsets> offsets_;
};

}  // namespace waystop
