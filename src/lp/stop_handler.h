#pragma once

#include <ClpEventHandler.hpp>

#include "support/stop.h"

namespace waystop {

/// Ends CLP's iterations when time is up.
class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(const Stop& stop) : stop_(&stop) {}

  int event(Event which) override {
    constexpr int kCarryOn = -1;
    return which == endOfIteration && stop_->due() ? 0 : kCarryOn;
  }
  [[nodiscard]] ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  const Stop* stop_;
};

}  // namespace waystop
