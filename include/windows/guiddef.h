#pragma once
#ifndef GUID_DEFINED
#define GUID_DEFINED
typedef struct _GUID { unsigned long Data1; unsigned short Data2, Data3; unsigned char Data4[8]; } GUID;
#endif
typedef GUID IID, CLSID, FMTID, *LPGUID, *LPIID, *LPCLSID;
typedef const GUID *LPCGUID;
#ifdef __cplusplus
#define REFGUID const GUID &
#else
#define REFGUID const GUID *const
#endif
#define REFIID REFGUID
#define REFCLSID REFGUID
#define DEFINE_GUID(name, ...) extern const GUID name
