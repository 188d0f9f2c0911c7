/*
 * The facts about the target's C library that the stand-in headers share. Each library's file defines a
 * __STRUCTLENS_NAME_T macro for each type that is known; a type with no macro is left undeclared.
 */
#pragma once

#if defined __STRUCTLENS_GLIBC
#include <structlens/glibc.h>
#elif defined __STRUCTLENS_MINGW || defined __STRUCTLENS_UCRT
#include <structlens/windows-crt.h>
#elif defined __STRUCTLENS_DARWIN
#include <structlens/darwin.h>
#else
#include <structlens/small-libraries.h>
#endif

/* These two enclose the declarations whose layout depends on the library. */
#ifdef __STRUCTLENS_UNCONFIRMED_LIBRARY
#define __STRUCTLENS_BEGIN_LIBRARY _Pragma("structlens assumed \"A C library type comes from a built-in header that was not confirmed against this target's SDK. Pass the SDK with --sysroot or -isystem.\"")
#define __STRUCTLENS_END_LIBRARY _Pragma("structlens end")
#else
#define __STRUCTLENS_BEGIN_LIBRARY
#define __STRUCTLENS_END_LIBRARY
#endif

#ifdef __cplusplus
#define __STRUCTLENS_BEGIN_C extern "C" {
#define __STRUCTLENS_END_C }
#else
#define __STRUCTLENS_BEGIN_C
#define __STRUCTLENS_END_C
#endif

/* A type of which only the size, and a scalar with its alignment, are public. */
#define __STRUCTLENS_OPAQUE(bytes, scalar) union { char __size[bytes]; scalar __align; }

#if !defined __STRICT_ANSI__ || defined _GNU_SOURCE || defined _DEFAULT_SOURCE || defined _POSIX_C_SOURCE || \
    defined _XOPEN_SOURCE
#define __STRUCTLENS_POSIX_NAMES
#endif
