#pragma once
#include <mm_malloc.h>
#include <mmintrin.h>
__STRUCTLENS_VECTOR(__m128, float, 16, m128_f32);
__STRUCTLENS_VECTOR(__m128d, double, 16, m128d_f64);
__STRUCTLENS_VECTOR(__m128i, long long, 16, m128i_i64);
#define _MM_SHUFFLE(z, y, x, w) ((z) << 6 | (y) << 4 | (x) << 2 | (w))
#ifdef __STRUCTLENS_UCRT
#define _MM_ALIGN16 __declspec(align(16))
#else
typedef float __v4sf __attribute__((__vector_size__(16)));
typedef double __v2df __attribute__((__vector_size__(16)));
typedef int __v4si __attribute__((__vector_size__(16)));
typedef long long __v2di __attribute__((__vector_size__(16)));
#endif
