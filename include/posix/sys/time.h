#pragma once
#include <structlens/timeval.h>
#include <sys/types.h>
#include <time.h>
struct timezone { int tz_minuteswest, tz_dsttime; };
#ifdef __STRUCTLENS_SUSECONDS_T
struct itimerval { struct timeval it_interval, it_value; };
#endif
