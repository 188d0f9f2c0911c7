#pragma once
#include <winsock2.h>
#define INET_ADDRSTRLEN 22
#define INET6_ADDRSTRLEN 65
typedef int socklen_t;
typedef struct in6_addr { union { u_char Byte[16]; u_short Word[8]; } u; } IN6_ADDR;
typedef struct sockaddr_in6 {
  short sin6_family;
  u_short sin6_port;
  u_long sin6_flowinfo;
  IN6_ADDR sin6_addr;
  u_long sin6_scope_id;
} SOCKADDR_IN6;
