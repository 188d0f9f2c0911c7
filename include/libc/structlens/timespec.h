#pragma once
#include <structlens/time-type.h>
__STRUCTLENS_BEGIN_LIBRARY
#ifdef __STRUCTLENS_OFF_T
struct timespec {
  time_t tv_sec;
#if defined __STRUCTLENS_WIDENED_TIME && __STRUCTLENS_BIG_ENDIAN
  int : 32;
#endif
  long tv_nsec;
#if defined __STRUCTLENS_WIDENED_TIME && !__STRUCTLENS_BIG_ENDIAN
  int : 32;
#endif
};
#endif
__STRUCTLENS_END_LIBRARY
