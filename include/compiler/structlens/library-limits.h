/* What the C library adds to <limits.h>. */
#pragma once
#include <structlens/library.h>

#if defined __STRUCTLENS_UID_T && defined __STRUCTLENS_POSIX_NAMES
#pragma structlens partial "_POSIX_*_MAX IOV_MAX PIPE_BUF NGROUPS_MAX LINE_MAX TTY_NAME_MAX PTHREAD_*_MIN PTHREAD_*_MAX LONG_BIT WORD_BIT"
#endif

#if defined __STRUCTLENS_GLIBC
#define MB_LEN_MAX 16
#ifdef __STRUCTLENS_POSIX_NAMES
#include <linux/limits.h>
#define HOST_NAME_MAX 64
#define LOGIN_NAME_MAX 256
#define LINE_MAX 2048
#define SSIZE_MAX __STRUCTLENS_PTRDIFF_MAX
#define _POSIX_PATH_MAX 256
#endif
#elif defined __STRUCTLENS_DARWIN
#define MB_LEN_MAX 6
#define PATH_MAX 1024
#define NAME_MAX 255
#define SSIZE_MAX __STRUCTLENS_PTRDIFF_MAX
#elif defined __STRUCTLENS_WASI
#define MB_LEN_MAX 4
#define PATH_MAX 4096
#define NAME_MAX 255
#elif defined __STRUCTLENS_NEWLIB
/* Whether these are here depends on how the compiler was built. */
#pragma structlens partial "PATH_MAX NAME_MAX"
#elif defined __STRUCTLENS_SDCC
#define MB_LEN_MAX 4
#elif defined __STRUCTLENS_WINDOWS_CRT
#define MB_LEN_MAX 5
#define _I32_MAX 0x7fffffff
#define _UI32_MAX 0xffffffffU
#define _I64_MAX 0x7fffffffffffffffLL
#define _UI64_MAX 0xffffffffffffffffULL
#ifdef __STRUCTLENS_MINGW
#define PATH_MAX 260
#endif
#endif
