#pragma once
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#include <structlens/sys-cdefs.h>
#define __WORDSIZE 64

#define __STRUCTLENS_BLKCNT_T long long
#define __STRUCTLENS_BLKSIZE_T int
#define __STRUCTLENS_CLOCK_T unsigned long
#define __STRUCTLENS_DEV_T int
#define __STRUCTLENS_FPOS_T long long
#define __STRUCTLENS_INO_T unsigned long long
#define __STRUCTLENS_KEY_T int
#define __STRUCTLENS_MODE_T unsigned short
#define __STRUCTLENS_NLINK_T unsigned short
#define __STRUCTLENS_OFF_T long long
#define __STRUCTLENS_PID_T int
#define __STRUCTLENS_SIGSET_T unsigned
#define __STRUCTLENS_SUSECONDS_T int
#define __STRUCTLENS_TIME_T long
#define __STRUCTLENS_UID_T unsigned
#define __STRUCTLENS_USECONDS_T unsigned
#define __STRUCTLENS_WCTYPE_T unsigned
#define __STRUCTLENS_MBSTATE_T __STRUCTLENS_OPAQUE(128, long long)
#define __STRUCTLENS_FILE struct __sFILE

#define __STRUCTLENS_BUFSIZ 1024
#define __STRUCTLENS_FILENAME_MAX 1024
#define __STRUCTLENS_CLOCKS_PER_SEC 1000000UL
