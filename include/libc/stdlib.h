#pragma once
#include <structlens/basic-types.h>
#define __need_wchar_t
#include <stddef.h>
#if defined __STRUCTLENS_GLIBC && defined __USE_MISC || defined __STRUCTLENS_DARWIN
#include <sys/types.h>
#endif
#ifdef __STRUCTLENS_WINDOWS_CRT
#include <limits.h>
#define _MAX_PATH 260
#define _MAX_DRIVE 3
#define _MAX_DIR 256
#define _MAX_FNAME 256
#define _MAX_EXT 256
#define _countof(array) (sizeof(array) / sizeof((array)[0]))
#endif

#ifndef __STRUCTLENS_SDCC
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
#endif
#ifdef __STRUCTLENS_OFF_T
typedef struct { long long quot, rem; } lldiv_t;
#endif

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#if defined __STRUCTLENS_WINDOWS_CRT || defined __STRUCTLENS_WATCOM
#define RAND_MAX 0x7fff
#else
#define RAND_MAX __STRUCTLENS_INT_MAX
#endif

__STRUCTLENS_BEGIN_C
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void *aligned_alloc(size_t, size_t);
void free(void *);
void abort(void);
void exit(int);
int atexit(void (*)(void));
char *getenv(const char *);
int system(const char *);
int atoi(const char *);
long atol(const char *);
double atof(const char *);
long strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
long long strtoll(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double strtod(const char *, char **);
int abs(int);
long labs(long);
int rand(void);
void srand(unsigned);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
__STRUCTLENS_END_C
