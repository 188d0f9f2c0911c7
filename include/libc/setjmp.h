#pragma once
#include <structlens/library.h>

__STRUCTLENS_BEGIN_LIBRARY
#if defined __STRUCTLENS_GLIBC
#if defined __x86_64__ && defined __LP64__
typedef __STRUCTLENS_OPAQUE(200, long) jmp_buf[1], sigjmp_buf[1];
#elif defined __i386__
typedef __STRUCTLENS_OPAQUE(156, long) jmp_buf[1], sigjmp_buf[1];
#elif defined __aarch64__
typedef __STRUCTLENS_OPAQUE(312, long) jmp_buf[1], sigjmp_buf[1];
#elif defined __arm__
typedef __STRUCTLENS_OPAQUE(392, long long) jmp_buf[1], sigjmp_buf[1];
#elif defined __riscv
typedef __STRUCTLENS_OPAQUE(344, long) jmp_buf[1], sigjmp_buf[1];
#elif defined __mips__
typedef __STRUCTLENS_OPAQUE(240, long long) jmp_buf[1], sigjmp_buf[1];
#elif defined __powerpc64__
typedef __STRUCTLENS_OPAQUE(656, long double) jmp_buf[1], sigjmp_buf[1];
#endif
#elif defined __STRUCTLENS_WINDOWS_CRT && (defined __x86_64__ || defined _M_X64)
typedef struct __STRUCTLENS_ALIGNED(16) { unsigned long long __part[2]; } jmp_buf[16];
#elif defined __STRUCTLENS_WINDOWS_CRT && !defined _WIN64
typedef int jmp_buf[16];
#elif defined __STRUCTLENS_DARWIN && defined __aarch64__
typedef int jmp_buf[48];
#elif defined __STRUCTLENS_DARWIN
typedef int jmp_buf[37];
#endif
__STRUCTLENS_END_LIBRARY
