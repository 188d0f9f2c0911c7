#pragma once
#include <structlens/library.h>

__STRUCTLENS_BEGIN_LIBRARY
#if defined __STRUCTLENS_GLIBC
typedef unsigned long pthread_t;
typedef unsigned pthread_key_t;
typedef int pthread_once_t;
typedef volatile int pthread_spinlock_t;
#ifdef __aarch64__
typedef __STRUCTLENS_OPAQUE(64, long) pthread_attr_t;
typedef __STRUCTLENS_OPAQUE(8, int) pthread_mutexattr_t;
typedef __STRUCTLENS_OPAQUE(8, int) pthread_condattr_t;
#else
typedef __STRUCTLENS_OPAQUE(sizeof(long) == 8 ? 56 : 36, long) pthread_attr_t;
typedef __STRUCTLENS_OPAQUE(4, int) pthread_mutexattr_t;
typedef __STRUCTLENS_OPAQUE(4, int) pthread_condattr_t;
#endif
typedef __STRUCTLENS_OPAQUE(__STRUCTLENS_MUTEX_BYTES, long) pthread_mutex_t;
typedef __STRUCTLENS_OPAQUE(48, long long) pthread_cond_t;
typedef __STRUCTLENS_OPAQUE(sizeof(long) == 8 ? 56 : 32, long) pthread_rwlock_t;
typedef __STRUCTLENS_OPAQUE(8, long) pthread_rwlockattr_t;
typedef __STRUCTLENS_OPAQUE(sizeof(long) == 8 ? 32 : 20, long) pthread_barrier_t;

#elif defined __STRUCTLENS_DARWIN
typedef struct _opaque_pthread_t *pthread_t;
typedef unsigned long pthread_key_t;
typedef __STRUCTLENS_OPAQUE(16, long) pthread_once_t;
typedef __STRUCTLENS_OPAQUE(64, long) pthread_attr_t;
typedef __STRUCTLENS_OPAQUE(64, long) pthread_mutex_t;
typedef __STRUCTLENS_OPAQUE(16, long) pthread_mutexattr_t;
typedef __STRUCTLENS_OPAQUE(48, long) pthread_cond_t;
typedef __STRUCTLENS_OPAQUE(16, long) pthread_condattr_t;
typedef __STRUCTLENS_OPAQUE(200, long) pthread_rwlock_t;

#elif defined __STRUCTLENS_MINGW
typedef __STRUCTLENS_UINTPTR_TYPE pthread_t;
typedef unsigned pthread_key_t;
typedef long pthread_once_t;
typedef __STRUCTLENS_INTPTR_TYPE pthread_mutex_t, pthread_cond_t, pthread_rwlock_t, pthread_spinlock_t;
typedef unsigned pthread_mutexattr_t;
typedef int pthread_condattr_t;
#endif
__STRUCTLENS_END_LIBRARY
