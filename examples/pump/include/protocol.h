/* The messages that the pump and the desktop program exchange over UDP. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdint.h>

enum pump_mode { MODE_IDLE, MODE_RUN, MODE_FAULT };

struct msg_header {
  uint8_t version;
  uint8_t kind;
  uint16_t sequence;
};

// structlens: size=16
struct msg_status {
  struct msg_header header;
  uint32_t uptime_seconds;
  int32_t flow_microlitres;
  uint8_t mode; /* An enum pump_mode. The enum itself has 1 byte on the pump and 4 on the desktop. */
  uint8_t alarms;
  uint16_t crc;
};

union frame {
  struct msg_status status;
  uint8_t bytes[16];
};

#endif
