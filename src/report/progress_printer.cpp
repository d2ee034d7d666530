#include "report/progress_printer.h"

#include <fmt/core.h>

#include <utility>

#include "report/summary.h"
#include "report/text_table.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr std::string_view kRow = "{:>9} {:>6} {:>16} {:>16} {:>10} {:>14}\n";

}  // namespace

void ProgressPrinter::show(const Progress& progress) {
  held_back_ = progress;
  // A clearly cheaper plan is news however soon it comes, since the next report may be far off.
  if (!thinned_ || !shown_ || progress.objective < 0.98 * shown_->objective ||
      progress.gap < 0.5 * shown_->gap || progress.seconds > 1.2 * shown_->seconds + 0.5) {
    finish();
  }
}

void ProgressPrinter::finish() {
  if (!held_back_) return;
  if (!shown_)
    fmt::print(stderr, kRow, "time", "fleet", "objective", "bound", "gap", "left to gain");
  shown_ = std::exchange(held_back_, std::nullopt);
  fmt::print(stderr, kRow, fmt::format("{:.2f}s", shown_->seconds), shown_->units,
             amount(shown_->objective), amount(shown_->lower_bound), percent_at_most(shown_->gap),
             amount_at_most(shown_->objective - shown_->lower_bound));
}

std::function<void(const Steps&)> ProgressPrinter::before(
    std::function<void(const Steps&)> on_step) {
  return [this, on_step = std::move(on_step)](const Steps& steps) {
    finish();
    on_step(steps);
  };
}

void StepPrinter::operator()(const Steps& steps) {
  if (clock_.elapsed() < next_) return;
  next_ = 1.1 * clock_.elapsed() + 1;
  fmt::print(stderr, "{}: {} of {} done, about {:.0f} s left\n", doing_, steps.done, steps.total,
             steps.seconds_left);
}

void ReadingPrinter::operator()(std::string_view doing, double share) {
  constexpr double kSecondsApart = 2;
  if (clock_.elapsed() < next_) return;
  next_ = clock_.elapsed() + kSecondsApart;
  fmt::print(stderr, "{}: {:.0f}%\n", doing, 100 * share);
}

std::string describe(const Statistics& statistics) {
  const auto count = [](std::int64_t value) { return grouped(static_cast<double>(value)); };
  std::vector<std::vector<std::string>> phases;
  for (const auto& [name, seconds] : statistics.phases)
    phases.push_back({name, fmt::format("{:.3f} s", seconds)});
  return "\nWork\n" +
         text_table({{"steps on the Lagrangian dual", count(statistics.dual_iterations)},
                     {"branch-and-price nodes", count(statistics.nodes)},
                     {"master programs solved", count(statistics.master_iterations)},
                     {"columns generated", count(statistics.columns)},
                     {"nodes in pricing", count(statistics.pricing_nodes)},
                     {"plan found by", statistics.found_by},
                     {"bound proven by", statistics.proven_by}}) +
         (phases.empty() ? "" : "Time\n" + text_table(phases)) + '\n';
}

}  // namespace waystop
