#pragma once
#include <wchar.h>
#ifdef __STRUCTLENS_WCTYPE_T
__STRUCTLENS_BEGIN_LIBRARY
typedef __STRUCTLENS_WCTYPE_T wctype_t;
__STRUCTLENS_END_LIBRARY
#endif
