// Says how a slow reading of files is getting on. Readers lie many calls below any front end, so
// the listener belongs to the thread, and is not passed down.
#pragma once

#include <functional>
#include <string_view>

namespace waystop {

class ReadingWatch {
 public:
  /// Hears what is being done, and the share of it that is done.
  using Listener = std::function<void(std::string_view doing, double share)>;

  /// For this thread, while it lives.
  explicit ReadingWatch(Listener listener);
  ReadingWatch(const ReadingWatch&) = delete;
  ReadingWatch& operator=(const ReadingWatch&) = delete;
  ~ReadingWatch();

  static void tell(std::string_view doing, double share);

 private:
  Listener outer_;
};

}  // namespace waystop
