#ifndef _GCC_LIMITS_H_
/* This name keeps a C library's <limits.h> from looking for the compiler's again. */
#define _GCC_LIMITS_H_
#if __STDC_HOSTED__ && __structlens_has_next(<limits.h>)
#include_next <limits.h>
#else
#include <structlens/library-limits.h>
#endif

#ifndef MB_LEN_MAX
#define MB_LEN_MAX 1
#endif

#undef CHAR_BIT
#undef SCHAR_MIN
#undef SCHAR_MAX
#undef UCHAR_MAX
#undef CHAR_MIN
#undef CHAR_MAX
#undef SHRT_MIN
#undef SHRT_MAX
#undef USHRT_MAX
#undef INT_MIN
#undef INT_MAX
#undef UINT_MAX
#undef LONG_MIN
#undef LONG_MAX
#undef ULONG_MAX
#undef LLONG_MIN
#undef LLONG_MAX
#undef ULLONG_MAX

#define CHAR_BIT 8
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#if __STRUCTLENS_CHAR_IS_SIGNED
#define CHAR_MIN SCHAR_MIN
#define CHAR_MAX SCHAR_MAX
#else
#define CHAR_MIN 0
#define CHAR_MAX UCHAR_MAX
#endif
#define SHRT_MIN (-SHRT_MAX - 1)
#define SHRT_MAX __STRUCTLENS_SHRT_MAX
#if __STRUCTLENS_SIZEOF_SHORT < __STRUCTLENS_SIZEOF_INT
#define USHRT_MAX (SHRT_MAX * 2 + 1)
#else
#define USHRT_MAX (SHRT_MAX * 2U + 1U)
#endif
#define INT_MIN (-INT_MAX - 1)
#define INT_MAX __STRUCTLENS_INT_MAX
#define UINT_MAX (INT_MAX * 2U + 1U)
#define LONG_MIN (-LONG_MAX - 1L)
#define LONG_MAX __STRUCTLENS_LONG_MAX
#define ULONG_MAX (LONG_MAX * 2UL + 1UL)
#define LLONG_MIN (-LLONG_MAX - 1LL)
#define LLONG_MAX __STRUCTLENS_LONG_LONG_MAX
#define ULLONG_MAX (LLONG_MAX * 2ULL + 1ULL)

#if defined __GNUC__ && (defined __USE_GNU || !defined __GLIBC__ && !defined __STRICT_ANSI__)
#undef LONG_LONG_MIN
#undef LONG_LONG_MAX
#undef ULONG_LONG_MAX
#define LONG_LONG_MIN LLONG_MIN
#define LONG_LONG_MAX LLONG_MAX
#define ULONG_LONG_MAX ULLONG_MAX
#endif

#if !defined __cplusplus && __STRUCTLENS_STANDARD >= 2023 && !defined INT_WIDTH
#define BOOL_WIDTH 1
#define CHAR_WIDTH 8
#define SCHAR_WIDTH 8
#define UCHAR_WIDTH 8
#define SHRT_WIDTH __STRUCTLENS_SHRT_WIDTH
#define USHRT_WIDTH SHRT_WIDTH
#define INT_WIDTH __STRUCTLENS_INT_WIDTH
#define UINT_WIDTH INT_WIDTH
#define LONG_WIDTH __STRUCTLENS_LONG_WIDTH
#define ULONG_WIDTH LONG_WIDTH
#define LLONG_WIDTH __STRUCTLENS_LONG_LONG_WIDTH
#define ULLONG_WIDTH LLONG_WIDTH
#endif
#endif
