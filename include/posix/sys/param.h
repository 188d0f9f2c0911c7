#pragma once
#pragma structlens partial "MAXHOSTNAMELEN MAXNAMLEN NOFILE BSD"
#include <limits.h>
#include <structlens/byte-order.h>
#include <sys/types.h>
#ifdef __STRUCTLENS_NEWLIB
#define PATH_MAX 1024
#endif
#define MAXPATHLEN PATH_MAX
#ifndef __STRUCTLENS_MINGW
#define NBBY 8
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define howmany(count, unit) (((count) + (unit) - 1) / (unit))
#endif
