#pragma once
#include <stdint.h>

typedef struct { intmax_t quot, rem; } imaxdiv_t;

#if __STRUCTLENS_SIZEOF_LONG == 8 && !defined __STRUCTLENS_DARWIN
#define __STRUCTLENS_PRI64 "l"
#else
#define __STRUCTLENS_PRI64 "ll"
#endif
#if __STRUCTLENS_SIZEOF_INT < 4 || defined __STRUCTLENS_NEWLIB && !defined __XTENSA__
#define __STRUCTLENS_PRI32 "l"
#else
#define __STRUCTLENS_PRI32 ""
#endif
#define PRId8 "d"
#define PRId16 "d"
#define PRId32 __STRUCTLENS_PRI32 "d"
#define PRId64 __STRUCTLENS_PRI64 "d"
#define PRIdMAX "jd"
#define PRIdPTR "zd"
#define PRIi8 "i"
#define PRIi16 "i"
#define PRIi32 __STRUCTLENS_PRI32 "i"
#define PRIi64 __STRUCTLENS_PRI64 "i"
#define PRIiMAX "ji"
#define PRIiPTR "zi"
#define PRIu8 "u"
#define PRIu16 "u"
#define PRIu32 __STRUCTLENS_PRI32 "u"
#define PRIu64 __STRUCTLENS_PRI64 "u"
#define PRIuMAX "ju"
#define PRIuPTR "zu"
#define PRIx8 "x"
#define PRIx16 "x"
#define PRIx32 __STRUCTLENS_PRI32 "x"
#define PRIx64 __STRUCTLENS_PRI64 "x"
#define PRIxMAX "jx"
#define PRIxPTR "zx"
#define PRIX8 "X"
#define PRIX16 "X"
#define PRIX32 __STRUCTLENS_PRI32 "X"
#define PRIX64 __STRUCTLENS_PRI64 "X"
#define PRIXMAX "jX"
#define PRIXPTR "zX"
