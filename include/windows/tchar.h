#pragma once
#include <string.h>
#ifdef _UNICODE
typedef wchar_t _TCHAR;
#define __T(text) L##text
#else
typedef char _TCHAR;
#define __T(text) text
#endif
#define _T(text) __T(text)
#ifndef _TCHAR_DEFINED
#define _TCHAR_DEFINED
typedef _TCHAR TCHAR;
#endif
