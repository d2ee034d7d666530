#include "cli/progress_printer.h"

#include <fmt/core.h>

#include <utility>

#include "support/text.h"

namespace waystop::cli {
namespace {

constexpr std::string_view kRow = "{:>9} {:>6} {:>16} {:>16} {:>10}\n";

}  // namespace

void ProgressPrinter::show(const Progress& progress) {
  held_back_ = progress;
  if (!shown_ || progress.gap < 0.5 * shown_->gap ||
      progress.seconds > 1.2 * shown_->seconds + 0.5) {
    finish();
  }
}

void ProgressPrinter::finish() {
  if (!held_back_) return;
  if (!shown_) fmt::print(stderr, kRow, "time", "fleet", "cost", "bound", "gap");
  shown_ = std::exchange(held_back_, std::nullopt);
  fmt::print(stderr, kRow, fmt::format("{:.2f}s", offset_ + shown_->seconds), shown_->units,
             amount(shown_->objective), amount(shown_->lower_bound), percent_at_most(shown_->gap));
}

void StepPrinter::operator()(const Steps& steps) {
  if (clock_.elapsed() < next_) return;
  next_ = 1.1 * clock_.elapsed() + 1;
  fmt::print(stderr, "{}: {} of {} done, about {:.0f} s left\n", doing_, steps.done, steps.total,
             steps.seconds_left);
}

}  // namespace waystop::cli
