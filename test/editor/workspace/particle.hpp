#pragma once
#include <vector>

struct Particle {
  float x, speed;
  double mass;
  int colour[4];
};

void advance(std::vector<Particle> &particles);
