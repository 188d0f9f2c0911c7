/* What <sys/types.h> adds on the systems that descend from Unix. */
#pragma once
#include <structlens/sys-cdefs.h>

typedef __STRUCTLENS_PTRDIFF_TYPE ssize_t;
typedef __STRUCTLENS_INT8_TYPE int8_t;
typedef __STRUCTLENS_INT16_TYPE int16_t;
typedef __STRUCTLENS_INT32_TYPE int32_t;
typedef __STRUCTLENS_INT64_TYPE int64_t;
typedef __STRUCTLENS_UINT8_TYPE u_int8_t;
typedef __STRUCTLENS_UINT16_TYPE u_int16_t;
typedef __STRUCTLENS_UINT32_TYPE u_int32_t;
typedef __STRUCTLENS_UINT64_TYPE u_int64_t;
#ifndef __STRUCTLENS_GLIBC
#include <structlens/unsigned-types.h>
#endif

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
