/* The macros of <sys/cdefs.h> that other libraries' headers use. */
#pragma once
#ifndef __BEGIN_DECLS
#define __BEGIN_DECLS __STRUCTLENS_BEGIN_C
#define __END_DECLS __STRUCTLENS_END_C
#define __P(parameters) parameters
#define __CONCAT(a, b) a##b
#define __STRING(text) #text
#ifdef __STRUCTLENS_GLIBC
#define __THROW
#define __wur
#define __flexarr []
#define __always_inline __inline __attribute__((__always_inline__))
#else
#define __unused __attribute__((__unused__))
#endif
#ifdef __STRUCTLENS_NEWLIB
#define __packed __attribute__((__packed__))
#define __aligned(bytes) __attribute__((__aligned__(bytes)))
#endif
#endif
