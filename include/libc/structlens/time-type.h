#pragma once
#include <structlens/library.h>
__STRUCTLENS_BEGIN_LIBRARY
#ifdef __STRUCTLENS_TIME_T
typedef __STRUCTLENS_TIME_T time_t;
#endif
#ifdef __STRUCTLENS_CLOCK_T
typedef __STRUCTLENS_CLOCK_T clock_t;
#endif
__STRUCTLENS_END_LIBRARY
