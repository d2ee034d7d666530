#include "support/reading.h"

#include <utility>

namespace waystop {
namespace {

thread_local ReadingWatch::Listener listening;

}  // namespace

ReadingWatch::ReadingWatch(Listener listener)
    : outer_(std::exchange(listening, std::move(listener))) {}

ReadingWatch::~ReadingWatch() { listening = std::move(outer_); }

void ReadingWatch::tell(std::string_view doing, double share) {
  if (listening) listening(doing, share);
}

}  // namespace waystop
