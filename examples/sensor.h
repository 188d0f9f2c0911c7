#include <stdbool.h>
#include <stdint.h>

enum sensor_unit { UNIT_KELVIN, UNIT_PASCAL, UNIT_VOLT };

struct sensor_reading {
  bool valid;
  double value;
  uint16_t channel;
  uint16_t quality : 3, saturated : 1;
  const char *label;
  enum sensor_unit unit;
};
