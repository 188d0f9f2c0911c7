#pragma once
#include <structlens/basic-types.h>
struct lconv;
__STRUCTLENS_BEGIN_C
char *setlocale(int, const char *);
struct lconv *localeconv(void);
__STRUCTLENS_END_C
