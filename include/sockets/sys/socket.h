#pragma once
#pragma structlens partial "AF_* PF_* SO_* SOL_* SOCK_STREAM SOCK_CLOEXEC SOCK_NONBLOCK SCM_* MSG_NOSIGNAL MSG_DONTWAIT MSG_MORE CMSG_*"
#include <sys/uio.h>

#define AF_UNSPEC 0
#define AF_UNIX 1
#define AF_INET 2

__STRUCTLENS_BEGIN_LIBRARY
typedef unsigned socklen_t;
/* BSD starts each address with its length. */
#ifdef __STRUCTLENS_DARWIN
#define AF_INET6 30
typedef unsigned char sa_family_t;
#define __STRUCTLENS_ADDRESS_HEAD(prefix) unsigned char prefix##_len; sa_family_t prefix##_family
#else
#define AF_INET6 10
typedef unsigned short sa_family_t;
#define __STRUCTLENS_ADDRESS_HEAD(prefix) sa_family_t prefix##_family
#endif

struct sockaddr { __STRUCTLENS_ADDRESS_HEAD(sa); char sa_data[14]; };
struct sockaddr_storage {
  __STRUCTLENS_ADDRESS_HEAD(ss);
  char __padding[126 - sizeof(long)];
  unsigned long __align;
};
struct linger { int l_onoff, l_linger; };
#ifdef __STRUCTLENS_GLIBC
struct msghdr {
  void *msg_name;
  socklen_t msg_namelen;
  struct iovec *msg_iov;
  size_t msg_iovlen;
  void *msg_control;
  size_t msg_controllen;
  int msg_flags;
};
#endif
__STRUCTLENS_END_LIBRARY
