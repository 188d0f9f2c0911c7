#pragma once
#define _WINNT_
#include <basetsd.h>
#include <guiddef.h>
#include <sal.h>
#include <sdkddkver.h>
#include <string.h>

#if defined _M_X64
#define _AMD64_
#elif defined _M_ARM64
#define _ARM64_
#elif !defined _X86_
#define _X86_
#endif

#define VOID void
#define CONST const
#define NTAPI __stdcall
#define STDMETHODCALLTYPE __stdcall
#define ANYSIZE_ARRAY 1
#define DUMMYSTRUCTNAME
#define DUMMYUNIONNAME
#define DECLSPEC_IMPORT __declspec(dllimport)
#define DECLSPEC_ALIGN(bytes) __STRUCTLENS_ALIGNED(bytes)
#define DECLARE_HANDLE(name) typedef struct name##__ *name
#define FIELD_OFFSET(type, field) ((LONG)__builtin_offsetof(type, field))
#define ARRAYSIZE(array) (sizeof(array) / sizeof((array)[0]))
#define C_ASSERT(condition) typedef char __C_ASSERT__[(condition) ? 1 : -1]
#ifdef __STRUCTLENS_UCRT
#define FORCEINLINE __forceinline
#else
#define FORCEINLINE __inline__
#endif
#ifdef _WIN64
#define MEMORY_ALLOCATION_ALIGNMENT 16
#else
#define MEMORY_ALLOCATION_ALIGNMENT 8
#endif
#ifdef __cplusplus
#define EXTERN_C extern "C"
#else
#define EXTERN_C extern
#endif

typedef void *PVOID, *LPVOID, *HANDLE, **PHANDLE, **LPHANDLE;
typedef const void *LPCVOID;
typedef char CHAR, CCHAR, *PCHAR, *PSTR, *LPSTR;
typedef const char *PCSTR, *LPCSTR;
typedef wchar_t WCHAR, *PWCHAR, *PWSTR, *LPWSTR;
typedef const wchar_t *PCWSTR, *LPCWSTR;
typedef unsigned char BYTE, *PBYTE, *LPBYTE, UCHAR, *PUCHAR, BOOLEAN, *PBOOLEAN;
typedef short SHORT, *PSHORT;
typedef unsigned short WORD, *PWORD, *LPWORD, USHORT, *PUSHORT, LANGID;
typedef int INT, *PINT, *LPINT, BOOL, *PBOOL, *LPBOOL;
typedef unsigned UINT, *PUINT;
typedef long LONG, *PLONG, *LPLONG, HRESULT;
typedef unsigned long DWORD, *PDWORD, *LPDWORD, ULONG, *PULONG, LCID, ACCESS_MASK;
typedef long long LONGLONG, *PLONGLONG, USN;
typedef unsigned long long ULONGLONG, *PULONGLONG, DWORDLONG;
typedef float FLOAT, *PFLOAT;

#ifdef UNICODE
#define __TEXT(text) L##text
#else
#define __TEXT(text) text
#endif
#define TEXT(text) __TEXT(text)
#ifndef _TCHAR_DEFINED
#define _TCHAR_DEFINED
#ifdef UNICODE
typedef WCHAR TCHAR;
#else
typedef char TCHAR;
#endif
#endif
typedef TCHAR *PTSTR, *LPTSTR;
typedef const TCHAR *PCTSTR, *LPCTSTR;

typedef union _LARGE_INTEGER {
  struct { DWORD LowPart; LONG HighPart; };
  struct { DWORD LowPart; LONG HighPart; } u;
  LONGLONG QuadPart;
} LARGE_INTEGER, *PLARGE_INTEGER;
typedef union _ULARGE_INTEGER {
  struct { DWORD LowPart, HighPart; };
  struct { DWORD LowPart, HighPart; } u;
  ULONGLONG QuadPart;
} ULARGE_INTEGER, *PULARGE_INTEGER;
typedef struct _LUID { DWORD LowPart; LONG HighPart; } LUID, *PLUID;
typedef struct _LIST_ENTRY { struct _LIST_ENTRY *Flink, *Blink; } LIST_ENTRY, *PLIST_ENTRY;
typedef struct _SINGLE_LIST_ENTRY { struct _SINGLE_LIST_ENTRY *Next; } SINGLE_LIST_ENTRY, *PSINGLE_LIST_ENTRY;

#pragma pack(push, 8)
typedef struct _RTL_CRITICAL_SECTION {
  struct _RTL_CRITICAL_SECTION_DEBUG *DebugInfo;
  LONG LockCount, RecursionCount;
  HANDLE OwningThread, LockSemaphore;
  ULONG_PTR SpinCount;
} RTL_CRITICAL_SECTION;
#pragma pack(pop)
typedef struct _RTL_SRWLOCK { PVOID Ptr; } RTL_SRWLOCK;
typedef struct _RTL_CONDITION_VARIABLE { PVOID Ptr; } RTL_CONDITION_VARIABLE;
