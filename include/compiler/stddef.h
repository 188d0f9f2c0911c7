/* A C library asks for single definitions with __need_size_t and its kin, so this header has no guard of its own. */
#if !defined __need_size_t && !defined __need_ptrdiff_t && !defined __need_wchar_t && !defined __need_wint_t && \
    !defined __need_NULL
#define __need_size_t
#define __need_ptrdiff_t
#define __need_wchar_t
#define __need_NULL
#include <structlens/stddef-rest.h>
#endif

#if defined __need_size_t && !defined __STRUCTLENS_HAS_SIZE_T
#define __STRUCTLENS_HAS_SIZE_T
#define _SIZE_T
#define _SIZE_T_DEFINED
typedef __STRUCTLENS_SIZE_TYPE size_t;
#endif

#if defined __need_ptrdiff_t && !defined __STRUCTLENS_HAS_PTRDIFF_T
#define __STRUCTLENS_HAS_PTRDIFF_T
#define _PTRDIFF_T
typedef __STRUCTLENS_PTRDIFF_TYPE ptrdiff_t;
#endif

#if defined __need_wchar_t && !defined __STRUCTLENS_HAS_WCHAR_T && !defined __cplusplus
#define __STRUCTLENS_HAS_WCHAR_T
#define _WCHAR_T
typedef __STRUCTLENS_WCHAR_TYPE wchar_t;
#endif

#if defined __need_wint_t && !defined _WINT_T
#define _WINT_T
typedef __STRUCTLENS_WINT_TYPE wint_t;
#endif

#if defined __need_NULL && !defined NULL
#ifdef __cplusplus
#define NULL 0
#else
#define NULL ((void *)0)
#endif
#endif

#undef __need_size_t
#undef __need_ptrdiff_t
#undef __need_wchar_t
#undef __need_wint_t
#undef __need_NULL
