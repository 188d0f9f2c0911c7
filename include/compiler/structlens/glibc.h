#pragma once
#ifdef __STRUCTLENS_MUSL
/* glibc's types stand in for those of musl. */
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#elif !defined __GLIBC__
#pragma structlens partial "__USE_XOPEN* __USE_POSIX* __USE_ISOC* __USE_LARGEFILE* __USE_FILE_OFFSET64 __USE_TIME_BITS64"
#pragma structlens partial "_DEFAULT_SOURCE _LARGEFILE*_SOURCE __TIMESIZE __SIZEOF_PTHREAD_*"
#define __GNU_LIBRARY__ 6
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GLIBC_PREREQ(major, minor) ((major) * 1000 + (minor) <= 2036)
#define __GNUC_PREREQ(major, minor) ((major) * 1000 + (minor) <= __GNUC__ * 1000 + __GNUC_MINOR__)
#if __STRUCTLENS_SIZEOF_POINTER == 8
#define __WORDSIZE 64
#else
#define __WORDSIZE 32
#endif
#if !defined __STRICT_ANSI__ || defined _GNU_SOURCE || defined _DEFAULT_SOURCE
#define __USE_MISC 1
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#endif
#ifdef _GNU_SOURCE
#define __USE_GNU 1
#endif
#endif
#include <structlens/sys-cdefs.h>

/* The x32 ABI has wider types than its long suggests. */
#if defined __x86_64__ && __STRUCTLENS_SIZEOF_LONG == 4
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#endif

#if __STRUCTLENS_SIZEOF_LONG == 4 && (_FILE_OFFSET_BITS == 64 || defined __STRUCTLENS_MUSL)
#define __STRUCTLENS_OFF_T long long
#else
#define __STRUCTLENS_OFF_T long
#endif
#if __STRUCTLENS_SIZEOF_LONG == 4 && (_TIME_BITS == 64 || defined __STRUCTLENS_MUSL)
#define __STRUCTLENS_WIDENED_TIME
#define __STRUCTLENS_TIME_T long long
#else
#define __STRUCTLENS_TIME_T long
#endif
#if defined __aarch64__ || defined __riscv
#define __STRUCTLENS_NLINK_T unsigned
#define __STRUCTLENS_BLKSIZE_T int
#else
#define __STRUCTLENS_NLINK_T __STRUCTLENS_SIZE_TYPE
#define __STRUCTLENS_BLKSIZE_T long
#endif
#ifdef __aarch64__
#define __STRUCTLENS_MUTEX_BYTES 48
#else
#define __STRUCTLENS_MUTEX_BYTES (sizeof(long) == 8 ? 40 : 24)
#endif

#define __STRUCTLENS_BLKCNT_T __STRUCTLENS_OFF_T
#define __STRUCTLENS_CLOCK_T long
#define __STRUCTLENS_CLOCKID_T int
#define __STRUCTLENS_DEV_T __STRUCTLENS_UINT64_TYPE
#define __STRUCTLENS_INO_T unsigned __STRUCTLENS_OFF_T
#define __STRUCTLENS_KEY_T int
#define __STRUCTLENS_MODE_T unsigned
#define __STRUCTLENS_PID_T int
#define __STRUCTLENS_SUSECONDS_T long
#define __STRUCTLENS_TIMER_T void *
#define __STRUCTLENS_UID_T unsigned
#define __STRUCTLENS_USECONDS_T unsigned
#define __STRUCTLENS_WCTYPE_T unsigned long
#define __STRUCTLENS_MBSTATE_T struct { int __count; unsigned __value; }
#define __STRUCTLENS_FPOS_T struct { __STRUCTLENS_OFF_T __position; int __state[2]; }
#define __STRUCTLENS_SIGSET_T struct { unsigned long __bits[128 / sizeof(long)]; }
#define __STRUCTLENS_FILE struct _IO_FILE

#define __STRUCTLENS_BUFSIZ 8192
#define __STRUCTLENS_FILENAME_MAX 4096
#define __STRUCTLENS_CLOCKS_PER_SEC 1000000L
