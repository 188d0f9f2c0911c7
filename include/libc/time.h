#pragma once
#pragma structlens partial "CLOCK_REALTIME* CLOCK_MONOTONIC* CLOCK_*_CPUTIME_ID CLOCK_BOOTTIME TIME_UTC CLOCKS_PER_SEC"
#include <structlens/basic-types.h>
#include <structlens/timespec.h>

#ifdef __STRUCTLENS_CLOCKS_PER_SEC
#define CLOCKS_PER_SEC __STRUCTLENS_CLOCKS_PER_SEC
#endif

__STRUCTLENS_BEGIN_LIBRARY
#ifdef __STRUCTLENS_CLOCKID_T
typedef __STRUCTLENS_CLOCKID_T clockid_t;
#endif
#ifdef __STRUCTLENS_TIMER_T
typedef __STRUCTLENS_TIMER_T timer_t;
struct itimerspec { struct timespec it_interval, it_value; };
#endif

#if defined __STRUCTLENS_AVR
struct tm {
  signed char tm_sec, tm_min, tm_hour, tm_mday, tm_wday, tm_mon;
  __STRUCTLENS_INT16_TYPE tm_year, tm_yday, tm_isdst;
};
#elif defined __STRUCTLENS_SDCC
struct tm;
#else
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#if defined __STRUCTLENS_GLIBC || defined __STRUCTLENS_DARWIN || defined __STRUCTLENS_WASI
  long tm_gmtoff;
  const char *tm_zone;
#endif
#if defined __STRUCTLENS_WASI && !defined __EMSCRIPTEN__
  int __tm_nsec;
#endif
};
#endif
__STRUCTLENS_END_LIBRARY

__STRUCTLENS_BEGIN_C
#ifdef __STRUCTLENS_CLOCK_T
clock_t clock(void);
#endif
time_t time(time_t *);
time_t mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
__STRUCTLENS_END_C
