#pragma once
#include <linux/types.h>
#if __STRUCTLENS_BIG_ENDIAN
#define __BIG_ENDIAN_BITFIELD
#ifndef __BIG_ENDIAN
#define __BIG_ENDIAN 4321
#endif
#else
#define __LITTLE_ENDIAN_BITFIELD
#ifndef __LITTLE_ENDIAN
#define __LITTLE_ENDIAN 1234
#endif
#endif
