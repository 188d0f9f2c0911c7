#pragma once
#include <sys/types.h>
__STRUCTLENS_BEGIN_LIBRARY
#if defined __STRUCTLENS_GLIBC
typedef __STRUCTLENS_OPAQUE(4 * sizeof(long), long) sem_t;
#elif defined __STRUCTLENS_DARWIN
typedef int sem_t;
#elif defined __STRUCTLENS_MINGW
typedef void *sem_t;
#endif
__STRUCTLENS_END_LIBRARY
