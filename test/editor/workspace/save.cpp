#include <cstdio>
#include <vector>

struct Sample {
  float left, right;
};

void save(const std::vector<Sample> &samples, std::FILE *file) {
  std::fwrite(samples.data(), sizeof(Sample), samples.size(), file);
}
