#pragma once
#include <asm/types.h>
typedef __u16 __le16, __be16, __sum16;
typedef __u32 __le32, __be32, __wsum;
typedef __u64 __le64, __be64;
typedef long __kernel_long_t, __kernel_off_t;
typedef unsigned long __kernel_ulong_t;
typedef long long __kernel_loff_t, __kernel_time64_t;
typedef int __kernel_pid_t;
typedef unsigned __kernel_uid32_t, __kernel_gid32_t;
typedef __STRUCTLENS_SIZE_TYPE __kernel_size_t;
typedef __STRUCTLENS_PTRDIFF_TYPE __kernel_ssize_t;
#define __bitwise
#define __aligned_u64 __u64 __attribute__((aligned(8)))
#define __aligned_be64 __be64 __attribute__((aligned(8)))
#define __aligned_le64 __le64 __attribute__((aligned(8)))
