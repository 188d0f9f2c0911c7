#pragma once
#pragma structlens partial "_POSIX_* _SC_* _PC_* _XOPEN_VERSION _XOPEN_UNIX"
#include <sys/types.h>
typedef __STRUCTLENS_INTPTR_TYPE intptr_t;
#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#if defined __STRUCTLENS_GLIBC || defined __STRUCTLENS_DARWIN
typedef unsigned socklen_t;
#endif
#if defined __STRUCTLENS_GLIBC
#define _POSIX_VERSION 200809L
#define _POSIX_THREADS 200809L
#define _POSIX_TIMERS 200809L
#elif defined __STRUCTLENS_DARWIN
#define _POSIX_VERSION 200112L
#define _POSIX_THREADS 200112L
#endif

__STRUCTLENS_BEGIN_C
ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
int close(int);
unsigned sleep(unsigned);
__STRUCTLENS_END_C
