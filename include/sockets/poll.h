#include <structlens/poll.h>
