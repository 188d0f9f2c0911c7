#pragma once
#include <structlens/timespec.h>
#include <structlens/timeval.h>

#ifdef __STRUCTLENS_SIGSET_T
__STRUCTLENS_BEGIN_LIBRARY
typedef __STRUCTLENS_SIGSET_T sigset_t;
#ifdef __STRUCTLENS_DARWIN
#ifndef FD_SETSIZE
#define FD_SETSIZE 1024
#endif
typedef struct fd_set { int fds_bits[(FD_SETSIZE + 31) / 32]; } fd_set;
#else
#undef FD_SETSIZE
#define FD_SETSIZE 1024
typedef struct { long __fds_bits[128 / sizeof(long)]; } fd_set;
#endif
__STRUCTLENS_END_LIBRARY
#endif
