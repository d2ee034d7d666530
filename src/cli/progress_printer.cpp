#include "cli/progress_printer.h"

#include <fmt/core.h>

#include <utility>

#include "report/summary.h"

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

}  // namespace waystop::cli
