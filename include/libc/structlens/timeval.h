#pragma once
#include <structlens/time-type.h>
__STRUCTLENS_BEGIN_LIBRARY
#if defined __STRUCTLENS_WINDOWS_CRT
struct timeval { long tv_sec, tv_usec; };
#elif defined __STRUCTLENS_WIDENED_TIME
struct timeval { time_t tv_sec; long long tv_usec; };
#elif defined __STRUCTLENS_SUSECONDS_T
struct timeval { time_t tv_sec; __STRUCTLENS_SUSECONDS_T tv_usec; };
#endif
__STRUCTLENS_END_LIBRARY
