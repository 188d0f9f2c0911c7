#pragma once
#pragma structlens partial "EAGAIN EWOULDBLOCK EINPROGRESS ENOTSUP EOPNOTSUPP ENOSYS EOVERFLOW ETIMEDOUT ECANCELED EILSEQ EPROTO ECONN*"
#include <structlens/library.h>
#ifdef __STRUCTLENS_WINDOWS_CRT
#include <structlens/basic-types.h>
#endif
extern int errno;
#if !defined __STRUCTLENS_WASI && !defined __STRUCTLENS_WATCOM
#define EDOM 33
#define ERANGE 34
#endif
/* The numbers that Unix and Windows share. */
#if defined __STRUCTLENS_OFF_T && !defined __STRUCTLENS_WASI
#define EPERM 1
#define ENOENT 2
#define EINTR 4
#define EIO 5
#define EBADF 9
#define ENOMEM 12
#define EACCES 13
#define EFAULT 14
#define EBUSY 16
#define EEXIST 17
#define ENODEV 19
#define EINVAL 22
#define ENOSPC 28
#define EPIPE 32
#endif
