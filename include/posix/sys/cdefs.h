#include <structlens/library.h>
#include <structlens/sys-cdefs.h>
