#pragma once
#include <time.h>
#if !defined __cplusplus && __STRUCTLENS_STANDARD < 2023
#define thread_local _Thread_local
#endif

__STRUCTLENS_BEGIN_LIBRARY
typedef unsigned long thrd_t;
typedef unsigned tss_t;
typedef struct { int __state; } once_flag;
typedef __STRUCTLENS_OPAQUE(__STRUCTLENS_MUTEX_BYTES, long) mtx_t;
typedef __STRUCTLENS_OPAQUE(48, long long) cnd_t;
__STRUCTLENS_END_LIBRARY
