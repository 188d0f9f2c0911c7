#include <stddef.h>

#include "protocol.h"

_Static_assert(offsetof(struct msg_status, crc) == sizeof(struct msg_status) - 2, "the checksum ends the message");

// structlens: max-size=64 -- the chart reads one for each pixel
struct sample {
  double received_at;
  struct msg_status status;
};

double litres_per_hour(const struct sample *sample) { return sample->status.flow_microlitres * 3600e-6; }
