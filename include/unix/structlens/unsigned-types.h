/* These come with some system headers, without the macros of <stdint.h>. */
#pragma once
typedef __STRUCTLENS_UINT8_TYPE uint8_t;
typedef __STRUCTLENS_UINT16_TYPE uint16_t;
typedef __STRUCTLENS_UINT32_TYPE uint32_t;
typedef __STRUCTLENS_UINT64_TYPE uint64_t;
