#include <stdint.h>

enum valve_state { VALVE_SHUT, VALVE_OPEN, VALVE_STUCK };

#pragma pack(push, 1)
struct valve_report {
  uint16_t id;
  enum valve_state state;
  uint32_t cycles;
};
#pragma pack(pop)
