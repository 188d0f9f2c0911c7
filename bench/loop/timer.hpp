#pragma once
#include <chrono>
#include <cstddef>
#include <cstdio>

constexpr std::size_t elementCount = 4000000;

// Other work on the machine only ever adds time, so the fastest run is the truest.
template <class Loop>
double fastestRun(Loop loop) {
  double fastest = 1e9;
  for (int run = 0; run < 30; ++run) {
    const auto start = std::chrono::steady_clock::now();
    loop();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (elapsed.count() < fastest) fastest = elapsed.count();
  }
  return fastest;
}

inline void report(double seconds, float result) { std::printf("%.6f %g\n", 1000 * seconds, result); }
