#include <stdbool.h>
#include <stdint.h>

struct reading {
  bool valid;
  double value;
  uint16_t channel;
  long stamp;
};

struct limits {
  int16_t low, high;
};
