#pragma once
typedef signed char INT8, *PINT8;
typedef unsigned char UINT8, *PUINT8;
typedef short INT16, *PINT16;
typedef unsigned short UINT16, *PUINT16;
typedef int INT32, *PINT32, LONG32;
typedef unsigned UINT32, *PUINT32, ULONG32, DWORD32;
typedef long long INT64, *PINT64, LONG64, *PLONG64;
typedef unsigned long long UINT64, *PUINT64, ULONG64, *PULONG64, DWORD64, *PDWORD64;
typedef __STRUCTLENS_INTPTR_TYPE INT_PTR, *PINT_PTR;
typedef __STRUCTLENS_UINTPTR_TYPE UINT_PTR, *PUINT_PTR;
#ifdef _WIN64
typedef long long LONG_PTR;
typedef unsigned long long ULONG_PTR;
#else
typedef long LONG_PTR;
typedef unsigned long ULONG_PTR;
#endif
typedef LONG_PTR SSIZE_T, *PLONG_PTR;
typedef ULONG_PTR SIZE_T, *PSIZE_T, DWORD_PTR, *PDWORD_PTR, *PULONG_PTR, KAFFINITY;
