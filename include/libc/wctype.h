#pragma once
#include <wchar.h>
#ifdef __STRUCTLENS_WCTYPE_T
typedef __STRUCTLENS_WCTYPE_T wctype_t;
#endif
