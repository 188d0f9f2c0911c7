// The same loop over columns that were written by hand.
#include <vector>

#include "timer.hpp"

struct Particles {
  std::vector<float> x, speed;
};

[[gnu::noinline]] static void advance(Particles &particles, float dt) {
  for (std::size_t i = 0; i < particles.x.size(); ++i) particles.x[i] += particles.speed[i] * dt;
}

int main() {
  Particles particles{std::vector<float>(elementCount), std::vector<float>(elementCount)};
  for (std::size_t i = 0; i < elementCount; ++i) particles.speed[i] = float(i % 7);
  const double seconds = fastestRun([&] { advance(particles, 0.5f); });
  report(seconds, particles.x[elementCount - 1]);
}
