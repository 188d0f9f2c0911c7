/* The part of <stddef.h> that cannot be asked for alone. */
#pragma once
#define _STDDEF_H
#undef offsetof
#define offsetof(type, member) __builtin_offsetof(type, member)

#if defined __STRUCTLENS_MINGW || defined __STRUCTLENS_UCRT
typedef __STRUCTLENS_INTPTR_TYPE intptr_t;
typedef __STRUCTLENS_UINTPTR_TYPE uintptr_t;
#endif

#if __STRUCTLENS_STANDARD >= 2011 && !defined _GCC_MAX_ALIGN_T
#define _GCC_MAX_ALIGN_T
#if defined __STRUCTLENS_UCRT
typedef double max_align_t;
#elif defined __STRUCTLENS_DARWIN
typedef long double max_align_t;
#elif defined __STRUCTLENS_SDCC
typedef unsigned char max_align_t;
#elif !defined __STRUCTLENS_WATCOM
typedef struct {
  long long __integer __attribute__((__aligned__(__alignof__(long long))));
  long double __floating __attribute__((__aligned__(__alignof__(long double))));
#if defined __i386__ && !defined __STRUCTLENS_MINGW && !defined __STRUCTLENS_LIBCXX
  char __quad[16] __attribute__((__aligned__(16)));
#endif
} max_align_t;
#endif
#endif

#if defined __cplusplus && __STRUCTLENS_STANDARD >= 2011
typedef decltype(nullptr) nullptr_t;
#elif __STRUCTLENS_STANDARD >= 2023
typedef void *nullptr_t;
#endif

/* MinGW's own <stddef.h> brings in its basic types and macros. */
#if defined __STRUCTLENS_MINGW && __has_include(<crtdefs.h>)
#include <crtdefs.h>
#endif
