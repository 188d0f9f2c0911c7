#pragma once
#include <structlens/basic-types.h>
#include <structlens/time-type.h>

__STRUCTLENS_BEGIN_LIBRARY
#ifdef __STRUCTLENS_BLKCNT_T
typedef __STRUCTLENS_BLKCNT_T blkcnt_t;
typedef __STRUCTLENS_BLKSIZE_T blksize_t;
typedef __STRUCTLENS_NLINK_T nlink_t;
typedef __STRUCTLENS_KEY_T key_t;
typedef unsigned id_t;
#endif
#ifdef __STRUCTLENS_CLOCKID_T
typedef __STRUCTLENS_CLOCKID_T clockid_t;
#endif
#ifdef __STRUCTLENS_DEV_T
typedef __STRUCTLENS_DEV_T dev_t;
typedef __STRUCTLENS_INO_T ino_t;
#endif
#ifdef __STRUCTLENS_OFF_T
typedef __STRUCTLENS_OFF_T off_t;
#endif
#ifdef __STRUCTLENS_PID_T
typedef __STRUCTLENS_PID_T pid_t;
typedef __STRUCTLENS_MODE_T mode_t;
#endif
#ifdef __STRUCTLENS_SUSECONDS_T
typedef __STRUCTLENS_SUSECONDS_T suseconds_t;
#endif
#ifdef __STRUCTLENS_UID_T
typedef __STRUCTLENS_UID_T uid_t, gid_t;
#endif
#ifdef __STRUCTLENS_USECONDS_T
typedef __STRUCTLENS_USECONDS_T useconds_t;
#endif
__STRUCTLENS_END_LIBRARY

#ifdef __STRUCTLENS_UID_T
#include <structlens/unix-types.h>
#elif defined __STRUCTLENS_MINGW
typedef long long off64_t;
#endif
