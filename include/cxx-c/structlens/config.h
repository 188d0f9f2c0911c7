/* Every C++ header starts here. */
#pragma once
#include <stddef.h>

#if defined __STRUCTLENS_LIBSTDCXX || defined __STRUCTLENS_LIBCXX || defined __STRUCTLENS_MSVC_STL
#include <structlens/library-version.h>
#endif

namespace std {
typedef __STRUCTLENS_SIZE_TYPE size_t;
typedef __STRUCTLENS_PTRDIFF_TYPE ptrdiff_t;
#if __STRUCTLENS_STANDARD >= 2011
typedef decltype(nullptr) nullptr_t;
#endif
}
