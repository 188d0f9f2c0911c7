#pragma once
#pragma structlens partial "IP_PKTINFO IP_RECV* IP_TOS IP_MULTICAST_* IPV6_* IPPROTO_* INADDR_* MCAST_*"
#include <structlens/byte-order.h>
#include <structlens/unsigned-types.h>
#include <sys/socket.h>

#define INET_ADDRSTRLEN 16
#define INET6_ADDRSTRLEN 46

typedef uint16_t in_port_t;
typedef uint32_t in_addr_t;
struct in_addr { in_addr_t s_addr; };

__STRUCTLENS_BEGIN_LIBRARY
struct in6_addr { union { uint8_t s6_addr[16]; uint32_t __words[4]; }; };
struct sockaddr_in {
  __STRUCTLENS_ADDRESS_HEAD(sin);
  in_port_t sin_port;
  struct in_addr sin_addr;
  unsigned char sin_zero[8];
};
struct sockaddr_in6 {
  __STRUCTLENS_ADDRESS_HEAD(sin6);
  in_port_t sin6_port;
  uint32_t sin6_flowinfo;
  struct in6_addr sin6_addr;
  uint32_t sin6_scope_id;
};
struct ip_mreq { struct in_addr imr_multiaddr, imr_interface; };
__STRUCTLENS_END_LIBRARY

__STRUCTLENS_BEGIN_C
uint16_t htons(uint16_t), ntohs(uint16_t);
uint32_t htonl(uint32_t), ntohl(uint32_t);
__STRUCTLENS_END_C
