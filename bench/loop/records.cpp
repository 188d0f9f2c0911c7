// The loop as a user has it. The benchmark also runs what `structlens soa` makes of this file.
#include <vector>

#include "timer.hpp"

struct Particle {
  float x, speed;
  double mass;
  float colour[4];
  char name[32];
};
static_assert(sizeof(Particle) == 64, "one cache line");

[[gnu::noinline]] static void advance(std::vector<Particle> &particles, float dt) {
  for (Particle &particle : particles) particle.x += particle.speed * dt;
}

int main() {
  std::vector<Particle> particles(elementCount);
  for (std::size_t i = 0; i < particles.size(); ++i) particles[i].speed = float(i % 7);
  const double seconds = fastestRun([&] { advance(particles, 0.5f); });
  report(seconds, particles[elementCount - 1].x);
}
