#pragma once

#if defined __STRUCTLENS_NEWLIB
/* Toolchains for other CPUs are often built with other settings, such as a 32-bit time_t. */
#if !defined __arm__ && __riscv_xlen != 32
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#endif
#pragma structlens partial "__NEWLIB__ __NEWLIB_MINOR__ _NEWLIB_VERSION"
#define __STRUCTLENS_CLOCK_T unsigned long
#define __STRUCTLENS_CLOCKID_T unsigned long
#define __STRUCTLENS_DEV_T short
#define __STRUCTLENS_FPOS_T long
#define __STRUCTLENS_INO_T unsigned short
#define __STRUCTLENS_MODE_T __STRUCTLENS_UINT32_TYPE
#define __STRUCTLENS_OFF_T long
#define __STRUCTLENS_PID_T int
#define __STRUCTLENS_SUSECONDS_T long
#define __STRUCTLENS_TIME_T long long
#define __STRUCTLENS_TIMER_T unsigned long
#define __STRUCTLENS_UID_T unsigned short
#define __STRUCTLENS_USECONDS_T unsigned long
#define __STRUCTLENS_MBSTATE_T struct { int __count; __STRUCTLENS_OPAQUE(4, unsigned) __value; }
#define __STRUCTLENS_FILE struct __sFILE
#define __STRUCTLENS_BUFSIZ 1024
#define __STRUCTLENS_FILENAME_MAX 1024

#elif defined __STRUCTLENS_WASI
/* Emscripten's library has the same origin as WASI's, but some other types. */
#ifdef __EMSCRIPTEN__
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#define __STRUCTLENS_CLOCK_T int
#else
#define __STRUCTLENS_CLOCK_T long long
#endif
#define __STRUCTLENS_FPOS_T __STRUCTLENS_OPAQUE(16, long long)
#define __STRUCTLENS_WCTYPE_T unsigned long
#define __STRUCTLENS_MODE_T unsigned
#define __STRUCTLENS_OFF_T long long
#define __STRUCTLENS_PID_T int
#define __STRUCTLENS_TIME_T long long
#define __STRUCTLENS_UID_T unsigned
#define __STRUCTLENS_MBSTATE_T struct { unsigned __state[2]; }
#define __STRUCTLENS_FILE struct _IO_FILE
#define __STRUCTLENS_BUFSIZ 1024
#define __STRUCTLENS_FILENAME_MAX 4096

#elif defined __STRUCTLENS_AVR
#define __STRUCTLENS_CLOCK_T unsigned long
#define __STRUCTLENS_TIME_T __STRUCTLENS_UINT32_TYPE
#define __STRUCTLENS_FILE struct __file

#elif defined __STRUCTLENS_SDCC
#define __STRUCTLENS_TIME_T unsigned long
#define __STRUCTLENS_MBSTATE_T struct { unsigned char __state[3]; }

#elif defined __STRUCTLENS_WATCOM
#define __STRUCTLENS_UNCONFIRMED_LIBRARY
#define __STRUCTLENS_CLOCK_T unsigned long
#define __STRUCTLENS_TIME_T unsigned long
#define __STRUCTLENS_FILE struct __iobuf
#endif
