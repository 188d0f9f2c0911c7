#pragma once
#include <sys/socket.h>
__STRUCTLENS_BEGIN_LIBRARY
#ifdef __STRUCTLENS_DARWIN
struct sockaddr_un { __STRUCTLENS_ADDRESS_HEAD(sun); char sun_path[104]; };
#else
struct sockaddr_un { __STRUCTLENS_ADDRESS_HEAD(sun); char sun_path[108]; };
#endif
__STRUCTLENS_END_LIBRARY
