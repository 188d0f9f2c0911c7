#pragma once
#include <stdint.h>

typedef float float32_t;
#ifdef __arm__
typedef int8_t poly8_t;
typedef int16_t poly16_t;
#else
typedef uint8_t poly8_t;
typedef uint16_t poly16_t;
#endif

/* A vector of N lanes, and its tuples of two, three and four. */
#define __STRUCTLENS_NEON(name, lane, N) \
  typedef lane name##x##N##_t __attribute__((vector_size(sizeof(lane) * N))); \
  typedef struct name##x##N##x2_t { name##x##N##_t val[2]; } name##x##N##x2_t; \
  typedef struct name##x##N##x3_t { name##x##N##_t val[3]; } name##x##N##x3_t; \
  typedef struct name##x##N##x4_t { name##x##N##_t val[4]; } name##x##N##x4_t;

__STRUCTLENS_NEON(int8, int8_t, 8) __STRUCTLENS_NEON(int8, int8_t, 16)
__STRUCTLENS_NEON(uint8, uint8_t, 8) __STRUCTLENS_NEON(uint8, uint8_t, 16)
__STRUCTLENS_NEON(int16, int16_t, 4) __STRUCTLENS_NEON(int16, int16_t, 8)
__STRUCTLENS_NEON(uint16, uint16_t, 4) __STRUCTLENS_NEON(uint16, uint16_t, 8)
__STRUCTLENS_NEON(int32, int32_t, 2) __STRUCTLENS_NEON(int32, int32_t, 4)
__STRUCTLENS_NEON(uint32, uint32_t, 2) __STRUCTLENS_NEON(uint32, uint32_t, 4)
__STRUCTLENS_NEON(int64, int64_t, 1) __STRUCTLENS_NEON(int64, int64_t, 2)
__STRUCTLENS_NEON(uint64, uint64_t, 1) __STRUCTLENS_NEON(uint64, uint64_t, 2)
__STRUCTLENS_NEON(poly8, poly8_t, 8) __STRUCTLENS_NEON(poly8, poly8_t, 16)
__STRUCTLENS_NEON(poly16, poly16_t, 4) __STRUCTLENS_NEON(poly16, poly16_t, 8)
__STRUCTLENS_NEON(float32, float32_t, 2) __STRUCTLENS_NEON(float32, float32_t, 4)
__STRUCTLENS_NEON(float16, uint16_t, 4) __STRUCTLENS_NEON(float16, uint16_t, 8)
#if defined __aarch64__ || defined _M_ARM64
typedef double float64_t;
__STRUCTLENS_NEON(float64, float64_t, 1) __STRUCTLENS_NEON(float64, float64_t, 2)
#endif
