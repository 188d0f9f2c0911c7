#include <structlens/library.h>
#include <structlens/byte-order.h>
