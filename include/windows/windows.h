#pragma once
#pragma structlens partial "WINAPI_* WM_* WS_* VK_* FILE_ATTRIBUTE_* FILE_FLAG_* _WIN*_H_ _WINUSER_ _WINGDI_ _WINBASE_"
#define _WINDOWS_
#define _INC_WINDOWS
#ifndef WIN32
#define WIN32
#endif
#include <stdarg.h>
#include <winbase.h>

typedef struct _COORD { SHORT X, Y; } COORD;
typedef struct _SMALL_RECT { SHORT Left, Top, Right, Bottom; } SMALL_RECT;

#ifndef NOUSER
typedef LRESULT (CALLBACK *WNDPROC)(HWND, UINT, WPARAM, LPARAM);
typedef struct tagMSG { HWND hwnd; UINT message; WPARAM wParam; LPARAM lParam; DWORD time; POINT pt; } MSG, *LPMSG;
#define WM_USER 0x0400
#endif

#ifndef NOGDI
#define LF_FACESIZE 32
typedef struct tagRGBQUAD { BYTE rgbBlue, rgbGreen, rgbRed, rgbReserved; } RGBQUAD;
typedef struct tagBITMAPINFOHEADER {
  DWORD biSize;
  LONG biWidth, biHeight;
  WORD biPlanes, biBitCount;
  DWORD biCompression, biSizeImage;
  LONG biXPelsPerMeter, biYPelsPerMeter;
  DWORD biClrUsed, biClrImportant;
} BITMAPINFOHEADER;
typedef struct tagBITMAPINFO { BITMAPINFOHEADER bmiHeader; RGBQUAD bmiColors[1]; } BITMAPINFO;
#pragma pack(push, 2)
typedef struct tagBITMAPFILEHEADER { WORD bfType; DWORD bfSize; WORD bfReserved1, bfReserved2; DWORD bfOffBits; } BITMAPFILEHEADER;
#pragma pack(pop)
#endif

#ifndef WIN32_LEAN_AND_MEAN
#include <stdlib.h>
#include <winsock.h>
typedef unsigned char byte, boolean;
typedef double DOUBLE;
typedef WCHAR OLECHAR, *BSTR;
typedef short VARIANT_BOOL;
#endif
