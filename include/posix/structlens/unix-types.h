/* What <sys/types.h> adds on the systems that descend from Unix. */
#pragma once
#include <stdint.h>
#include <structlens/sys-cdefs.h>

typedef __STRUCTLENS_PTRDIFF_TYPE ssize_t;
typedef uint8_t u_int8_t;
typedef uint16_t u_int16_t;
typedef uint32_t u_int32_t;
typedef uint64_t u_int64_t;

#ifdef __STRUCTLENS_POSIX_NAMES
typedef unsigned char u_char;
typedef unsigned short u_short, ushort;
typedef unsigned u_int, uint;
typedef unsigned long u_long;
typedef char *caddr_t;
#include <structlens/byte-order.h>
#include <sys/select.h>
#ifdef __STRUCTLENS_GLIBC
#include <structlens/pthread-types.h>
typedef unsigned long ulong;
typedef int64_t loff_t, off64_t;
#endif
#endif
