/* The types that the C libraries of operating systems declare in nearly every header. */
#pragma once
#include <structlens/library.h>
#define __need_size_t
#define __need_NULL
#include <stddef.h>

#ifdef __STRUCTLENS_NEWLIB
#include <structlens/sys-cdefs.h>
#endif
#ifdef __STRUCTLENS_WINDOWS_CRT
#include <stddef.h>
#include <structlens/time-type.h>
typedef int errno_t;
typedef long __time32_t;
typedef long long __time64_t;
#endif
#ifdef __STRUCTLENS_MINGW
typedef __STRUCTLENS_PTRDIFF_TYPE ssize_t;
#endif
