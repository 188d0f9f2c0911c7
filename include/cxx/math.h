#pragma once
#include_next <math.h>

/* C has these as macros, and C++ as functions, so a class may have a member of such a name. */
#undef fpclassify
#undef isfinite
#undef isgreater
#undef isgreaterequal
#undef isinf
#undef isless
#undef islessequal
#undef islessgreater
#undef isnan
#undef isnormal
#undef isunordered
#undef signbit
