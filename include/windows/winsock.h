#pragma once
#pragma structlens partial "AF_* PF_* SO_* SOL_* IPPROTO_* IPV6_* WSA*"
#define _WINSOCKAPI_
#include <windef.h>
#include <structlens/timeval.h>

#ifndef FD_SETSIZE
#define FD_SETSIZE 64
#endif
#define AF_INET 2
#define INVALID_SOCKET ((SOCKET)~0)

typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned u_int;
typedef unsigned long u_long;
typedef UINT_PTR SOCKET;
typedef struct timeval TIMEVAL;
typedef struct fd_set { u_int fd_count; SOCKET fd_array[FD_SETSIZE]; } fd_set;
typedef struct in_addr { union { u_long S_addr; } S_un; } IN_ADDR;
#define s_addr S_un.S_addr
typedef struct sockaddr { u_short sa_family; char sa_data[14]; } SOCKADDR;
typedef struct sockaddr_in { short sin_family; u_short sin_port; IN_ADDR sin_addr; char sin_zero[8]; } SOCKADDR_IN;
