#pragma once
#define __STRUCTLENS_WINDOWS_CRT

#if defined __STRUCTLENS_MINGW && !defined __MINGW64_VERSION_MAJOR
#define __MINGW64_VERSION_MAJOR 10
#pragma structlens partial "__MINGW32_M*_VERSION __MINGW64_VERSION_* __MSVCRT_VERSION__"
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define __forceinline __inline__
#define __ptr32
#define __ptr64
#define __unaligned
#ifdef __x86_64__
#define _M_X64 100
#define _M_AMD64 100
#elif !defined _M_IX86
#define _M_IX86 600
#endif
/* 32-bit MinGW keeps the 32-bit time of msvcrt.dll. */
#if !defined _WIN64 && !defined _UCRT && !defined __MINGW_USE_VC2005_COMPAT && !defined _USE_32BIT_TIME_T
#define _USE_32BIT_TIME_T
#endif
#ifndef _WIN32_WINNT
#define _WIN32_WINNT 0x0A00
#endif
#endif

#ifdef _USE_32BIT_TIME_T
#define __STRUCTLENS_TIME_T long
#else
#define __STRUCTLENS_TIME_T long long
#endif
#if defined __STRUCTLENS_MINGW && _FILE_OFFSET_BITS == 64
#define __STRUCTLENS_OFF_T long long
#else
#define __STRUCTLENS_OFF_T long
#endif
#if defined __STRUCTLENS_UCRT || defined _UCRT
#define __STRUCTLENS_MBSTATE_T struct { unsigned long __wide; unsigned short __byte, __state; }
#else
#define __STRUCTLENS_MBSTATE_T int
#endif
#ifdef __STRUCTLENS_MINGW
#define __STRUCTLENS_CLOCKID_T int
#define __STRUCTLENS_MODE_T unsigned short
#define __STRUCTLENS_PID_T __STRUCTLENS_INTPTR_TYPE
#define __STRUCTLENS_USECONDS_T unsigned
#endif

#define _CRT_ALIGN(bytes) __STRUCTLENS_ALIGNED(bytes)
#define _CRT_PACKING 8
#define UNALIGNED

#define __STRUCTLENS_CLOCK_T long
#define __STRUCTLENS_DEV_T unsigned
#define __STRUCTLENS_FPOS_T long long
#define __STRUCTLENS_INO_T unsigned short
#define __STRUCTLENS_WCTYPE_T unsigned short
#define __STRUCTLENS_FILE struct _iobuf

#define __STRUCTLENS_BUFSIZ 512
#define __STRUCTLENS_FILENAME_MAX 260
#define __STRUCTLENS_CLOCKS_PER_SEC 1000

#ifdef __STRUCTLENS_UCRT
#define __STRUCTLENS_ALIGNED(bytes) __declspec(align(bytes))
#else
#define __STRUCTLENS_ALIGNED(bytes) __attribute__((__aligned__(bytes)))
#endif
