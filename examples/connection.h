#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

struct connection {
  bool open;
  uint64_t id;
  uint16_t port;
  uint8_t address[16];
  void *owner;
  unsigned state : 3;
  unsigned secure : 1;
  double timeout;
  uint32_t retries;
  char host[22];
  atomic_long sent;
  atomic_long received;
  uint8_t tier;
};
