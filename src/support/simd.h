// Portable vectors for the hot loops.
#pragma once

#ifdef __SSE2__
#include <emmintrin.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

/// Marks a kernel that is run by `vectorised`, and each function that holds one of its hot loops.
#define WAYSTOP_INLINED [[gnu::always_inline, gnu::flatten]] inline

namespace waystop {

namespace dispatch {

/// SSE2 on x86-64, and NEON on 64-bit ARM.
template <typename Kernel>
[[gnu::noinline, gnu::flatten]] auto with_baseline(const Kernel& kernel) {
  return kernel();
}

#if defined(__x86_64__) && defined(__clang__)
template <typename Kernel>
[[gnu::flatten]] auto own_copy(const Kernel& kernel) {
  return kernel();
}

// Clang's `flatten` goes one call deep, and a deeper call would return its vector in the wrong
// registers. Left to itself, Clang inlines a function with one caller wherever that is safe.
template <typename Kernel>
[[gnu::target("avx2")]] auto with_avx2(const Kernel& kernel) {
  return own_copy(kernel);
}
#elif defined(__x86_64__)
template <typename Kernel>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(const Kernel& kernel) {
  return kernel();
}
#endif

}  // namespace dispatch

/// Runs a lambda, compiled for the widest vectors that this processor has. All widths round alike,
/// since none fuses multiplications.
template <typename Kernel>
auto vectorised(const Kernel& kernel) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return dispatch::with_avx2(kernel);
#endif
  return dispatch::with_baseline(kernel);
}

inline constexpr int kLanes = 8;
inline constexpr int kWideLanes = 4;

using Floats = float __attribute__((vector_size(32)));
using Mask = int __attribute__((vector_size(32)));
using Shorts = short __attribute__((vector_size(32)));
using Doubles = double __attribute__((vector_size(32)));

/// Vectors as they lie in memory. Without the wrapper their alignment depends on the target.
struct alignas(32) Lanes {
  Floats v{};
};
struct alignas(32) Lanes16 {
  Shorts v{};
};
struct alignas(32) WideLanes {
  Doubles v{};
};

[[gnu::always_inline]] inline Floats splat(float value) { return value - Floats{}; }
[[gnu::always_inline]] inline Doubles splat(double value) { return value - Doubles{}; }

/// Neither needs any alignment.
template <typename Vector, typename Number>
[[gnu::always_inline]] inline Vector load(const Number* from) {
  Vector lanes;
  __builtin_memcpy(&lanes, from, sizeof lanes);
  return lanes;
}

[[gnu::always_inline]] inline void store(float* to, Floats lanes) {
  __builtin_memcpy(to, &lanes, sizeof lanes);
}

template <typename Vector>
[[gnu::always_inline]] inline Vector lane_min(Vector a, Vector b) {
  return a < b ? a : b;
}

template <typename Vector>
[[gnu::always_inline]] inline Vector lane_max(Vector a, Vector b) {
  return a > b ? a : b;
}

/// `value` in the lanes of `mask`, and zero in the others.
[[gnu::always_inline]] inline Floats where(Mask mask, Floats value) {
  return __builtin_bit_cast(Floats, mask & __builtin_bit_cast(Mask, value));
}

[[gnu::always_inline]] inline bool any(Mask mask) {
  const auto half = __builtin_shufflevector(mask, mask, 0, 1, 2, 3) |
                    __builtin_shufflevector(mask, mask, 4, 5, 6, 7);
#ifdef __SSE2__
  return _mm_movemask_ps(__builtin_bit_cast(__m128, half)) != 0;
#elif defined(__wasm_simd128__)
  return wasm_v128_any_true(half);
#else
  return (half[0] | half[1] | half[2] | half[3]) != 0;
#endif
}

[[gnu::always_inline]] inline Doubles widened(Floats value, bool upper_half) {
  return __builtin_convertvector(upper_half ? __builtin_shufflevector(value, value, 4, 5, 6, 7)
                                            : __builtin_shufflevector(value, value, 0, 1, 2, 3),
                                 Doubles);
}

[[gnu::always_inline]] inline float lane_sum(Floats value) {
  const auto half = __builtin_shufflevector(value, value, 0, 1, 2, 3) +
                    __builtin_shufflevector(value, value, 4, 5, 6, 7);
  return (half[0] + half[2]) + (half[1] + half[3]);
}

}  // namespace waystop
