#pragma once
#define _WINSOCK2API_
#include <windows.h>
#include <winsock.h>
typedef OVERLAPPED WSAOVERLAPPED;
typedef HANDLE WSAEVENT;
typedef struct _WSABUF { u_long len; char *buf; } WSABUF;
typedef struct sockaddr_storage { short ss_family; char __padding[118]; long long __align; } SOCKADDR_STORAGE;
