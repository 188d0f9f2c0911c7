#include "particle.hpp"

void advance(std::vector<Particle> &particles) {
  for (auto &particle : particles) particle.x += particle.speed;
}
