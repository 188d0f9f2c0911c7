#pragma once
#pragma structlens partial "FOPEN_MAX L_tmpnam TMP_MAX BUFSIZ FILENAME_MAX"
#include <structlens/basic-types.h>
#include <stdarg.h>

#ifdef __STRUCTLENS_FPOS_T
__STRUCTLENS_BEGIN_LIBRARY
typedef __STRUCTLENS_FPOS_T fpos_t;
#if defined __STRUCTLENS_POSIX_NAMES && !defined __STRUCTLENS_UCRT
typedef __STRUCTLENS_OFF_T off_t;
#endif
__STRUCTLENS_END_LIBRARY
#endif
#if defined __STRUCTLENS_POSIX_NAMES && defined __STRUCTLENS_UID_T
typedef __STRUCTLENS_PTRDIFF_TYPE ssize_t;
#endif
#ifdef __STRUCTLENS_BUFSIZ
#define BUFSIZ __STRUCTLENS_BUFSIZ
#define FILENAME_MAX __STRUCTLENS_FILENAME_MAX
#endif
#define EOF (-1)
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

__STRUCTLENS_BEGIN_C
int printf(const char *, ...);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int vprintf(const char *, va_list);
int vsprintf(char *, const char *, va_list);
int vsnprintf(char *, size_t, const char *, va_list);
int scanf(const char *, ...);
int sscanf(const char *, const char *, ...);
int getchar(void);
int putchar(int);
int puts(const char *);
void perror(const char *);
#ifdef __STRUCTLENS_FILE
typedef __STRUCTLENS_FILE FILE;
extern FILE *stdin, *stdout, *stderr;
FILE *fopen(const char *, const char *);
int fclose(FILE *);
int fflush(FILE *);
int feof(FILE *);
int ferror(FILE *);
int fprintf(FILE *, const char *, ...);
int vfprintf(FILE *, const char *, va_list);
int fscanf(FILE *, const char *, ...);
int fgetc(FILE *);
int fputc(int, FILE *);
char *fgets(char *, int, FILE *);
int fputs(const char *, FILE *);
size_t fread(void *, size_t, size_t, FILE *);
size_t fwrite(const void *, size_t, size_t, FILE *);
int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
#endif
__STRUCTLENS_END_C
