// What demand costs in one window, and what more capacity would save, as the local search asks for
// them again and again. No bound and no objective rests on these.
#pragma once

#include <functional>
#include <unordered_map>

#include "instance/instance.h"
#include "plans/rerouting/scenarios.h"

namespace waystop {

/// What one more unit would save, by site and by the periods that it serves there.
///
/// Knapsacks at the window's marginal costs give quick estimates. These are too high, and by much
/// the same amount everywhere, so the cells that have been priced exactly correct the rest.
class StaySavings {
 public:
  [[nodiscard]] double at(int site, int periods) const;

 private:
  friend class WindowCosts;

  Matrix<double> amounts_;  ///< [site][periods - 1].
  Matrix<char> exact_;
  std::vector<std::optional<double>> excess_;  ///< The least error of an estimate, by periods.
};

/// Different windows may be used from different threads.
class WindowCosts {
 public:
  /// `instance` and `stop` must outlive this. With no scenarios, demand costs nothing.
  WindowCosts(const Instance& instance, WindowScenarios scenarios, double bytes, const Stop& stop);

  [[nodiscard]] bool has_demand() const { return !scenarios_.empty(); }
  double cost(int window, std::span<const double> capacity);
  /// Valid until `forget_if_full`.
  StaySavings& savings(int window, std::span<const double> capacity, int type);
  /// Prices one cell of those savings exactly. False if it was so already.
  bool settle(int window, std::span<const double> capacity, int type, int site, int periods);
  void forget_if_full();

  /// Calls `task(window)` for each of `windows`, side by side if they are worth it.
  void for_each(Span windows, const std::function<void(int)>& task);

  [[nodiscard]] double work() const;

 private:
  /// By a hash of the window's capacity.
  struct Cache {
    std::unordered_map<std::uint64_t, double> costs;
    std::unordered_map<std::uint64_t, StaySavings> savings;
    double demands = 0;  ///< In all its scenarios.
    double work = 0;
  };

  void count_work(int window, std::span<const double> capacity, int more_sites);

  const Instance& instance_;
  WindowScenarios scenarios_;
  double most_bytes_;
  const Stop& stop_;
  std::vector<Cache> caches_;
};

}  // namespace waystop
