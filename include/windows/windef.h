#pragma once
#define _WINDEF_
#include <winnt.h>

#define MAX_PATH 260
#define FALSE 0
#define TRUE 1
#define IN
#define OUT
#define OPTIONAL
#define far
#define near
#define FAR
#define NEAR
#define WINAPI __stdcall
#define WINAPIV __cdecl
#define APIENTRY __stdcall
#define CALLBACK __stdcall
#define PASCAL __stdcall
#define LOWORD(value) ((WORD)((DWORD_PTR)(value) & 0xffff))
#define HIWORD(value) ((WORD)((DWORD_PTR)(value) >> 16 & 0xffff))
#if !defined NOMINMAX && !defined max && !(defined __cplusplus && defined __STRUCTLENS_MINGW)
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define min(a, b) (((a) < (b)) ? (a) : (b))
#endif

typedef UINT_PTR WPARAM;
typedef LONG_PTR LPARAM, LRESULT;
typedef WORD ATOM;
typedef DWORD COLORREF;
typedef HANDLE HGLOBAL, HLOCAL, HGDIOBJ;
typedef INT_PTR (WINAPI *FARPROC)();
DECLARE_HANDLE(HACCEL); DECLARE_HANDLE(HBITMAP); DECLARE_HANDLE(HBRUSH); DECLARE_HANDLE(HDC);
DECLARE_HANDLE(HFONT); DECLARE_HANDLE(HGLRC); DECLARE_HANDLE(HHOOK); DECLARE_HANDLE(HICON);
DECLARE_HANDLE(HINSTANCE); DECLARE_HANDLE(HKEY); DECLARE_HANDLE(HKL); DECLARE_HANDLE(HMENU);
DECLARE_HANDLE(HMONITOR); DECLARE_HANDLE(HPALETTE); DECLARE_HANDLE(HPEN); DECLARE_HANDLE(HRGN);
DECLARE_HANDLE(HWND);
typedef HINSTANCE HMODULE;
typedef HICON HCURSOR;

typedef struct _FILETIME { DWORD dwLowDateTime, dwHighDateTime; } FILETIME, *PFILETIME, *LPFILETIME;
typedef struct tagRECT { LONG left, top, right, bottom; } RECT, *PRECT, *LPRECT;
typedef struct _RECTL { LONG left, top, right, bottom; } RECTL;
typedef struct tagPOINT { LONG x, y; } POINT, *PPOINT, *LPPOINT;
typedef struct _POINTL { LONG x, y; } POINTL;
typedef struct tagPOINTS { SHORT x, y; } POINTS;
typedef struct tagSIZE { LONG cx, cy; } SIZE, *PSIZE, *LPSIZE;
