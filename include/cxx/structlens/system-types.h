/* The system's types that the library's classes hold. They are restated so that <pthread.h> need not be read. */
#pragma once
#include <structlens/c-names.h>

namespace std {
#if defined __STRUCTLENS_GLIBC
typedef __STRUCTLENS_OPAQUE(__STRUCTLENS_MUTEX_BYTES, long) __system_mutex;
typedef __STRUCTLENS_OPAQUE(48, long long) __system_condition;
typedef __STRUCTLENS_OPAQUE(sizeof(long) == 8 ? 56 : 32, long) __system_rwlock;
typedef unsigned long __system_thread;
typedef int __system_once;
#elif defined __STRUCTLENS_DARWIN
typedef __STRUCTLENS_OPAQUE(64, long) __system_mutex;
typedef __STRUCTLENS_OPAQUE(48, long) __system_condition;
typedef void *__system_thread;
#elif defined __STRUCTLENS_MSVC_STL
typedef __STRUCTLENS_OPAQUE(sizeof(void *) == 8 ? 80 : 48, void *) __system_mutex;
typedef __STRUCTLENS_OPAQUE(sizeof(void *) == 8 ? 72 : 40, void *) __system_condition;
typedef void *__system_rwlock, *__system_once;
typedef struct { void *__handle; unsigned __id; } __system_thread;
#elif defined __STRUCTLENS_MINGW
/* The posix thread model. */
typedef void *__system_mutex, *__system_condition, *__system_rwlock, *__system_thread;
typedef long __system_once;
#elif defined __STRUCTLENS_WASI
typedef __STRUCTLENS_OPAQUE(24, long) __system_mutex;
typedef __STRUCTLENS_OPAQUE(48, long) __system_condition;
typedef void *__system_thread;
#else
/* Newlib's handles. */
typedef uint32_t __system_mutex, __system_condition, __system_rwlock, __system_thread;
typedef struct { int __initialized, __executed; } __system_once;
#endif

typedef __STRUCTLENS_MBSTATE_T __shift_state;
}
