#pragma once
#include <structlens/basic-types.h>
#define __need_wchar_t
#define __need_wint_t
#include <stddef.h>

#ifdef __STRUCTLENS_MBSTATE_T
__STRUCTLENS_BEGIN_LIBRARY
typedef __STRUCTLENS_MBSTATE_T mbstate_t;
__STRUCTLENS_END_LIBRARY
#endif
#define WCHAR_MIN __STRUCTLENS_WCHAR_MIN
#define WCHAR_MAX __STRUCTLENS_WCHAR_MAX
#define WEOF ((wint_t)-1)

__STRUCTLENS_BEGIN_C
size_t wcslen(const wchar_t *);
int wcscmp(const wchar_t *, const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *);
wchar_t *wcsncpy(wchar_t *, const wchar_t *, size_t);
int wprintf(const wchar_t *, ...);
__STRUCTLENS_END_C
