// The largest input that is accepted. docs/files.md lists the same figures for users.
#pragma once

#include <cstdint>

namespace waystop {

inline constexpr int kMaxPlaces = 5'000;
/// Twice this fits the 16 bits in which the network of routes adds travel times.
inline constexpr int kMaxPeriods = 16'000;
inline constexpr int kMaxSamples = 100'000;
inline constexpr int kMaxUnits = 10'000;
inline constexpr int kMaxUnitTypes = 20;
/// Periods times places.
inline constexpr double kMaxCells = 2e7;
/// Samples times windows times customers.
inline constexpr double kMaxDemandValues = 2e8;
inline constexpr std::uintmax_t kMaxMapBytes = 2'000'000'000;
/// Of a map, around a project's places.
inline constexpr int kMaxRegionNodes = 50'000'000;
/// The tiers into which fairness cuts each place's demand.
inline constexpr int kFairTiers = 5;
/// Keeps the product of any cost and any demand well inside single precision.
inline constexpr double kMaxNumber = 1e12;

/// Throws InputError if a problem of this shape is too large. Readers call it before they allocate.
void check_size(long long periods, long long customers, long long sites, long long samples,
                int window = 1);

}  // namespace waystop
