#include "protocol.h"

struct pump_state {
  const char *name;
  uint32_t ticks;
  int32_t flow_microlitres;
  uint16_t sequence;
  enum pump_mode mode;
};

void fill_status(struct pump_state *state, struct msg_status *status) {
  status->header.sequence = state->sequence++;
  status->uptime_seconds = state->ticks / 18;
  status->flow_microlitres = state->flow_microlitres;
  status->mode = (uint8_t)state->mode;
}
