#pragma once
#include <xmmintrin.h>
__STRUCTLENS_VECTOR(__m256, float, 32, m256_f32);
__STRUCTLENS_VECTOR(__m256d, double, 32, m256d_f64);
__STRUCTLENS_VECTOR(__m256i, long long, 32, m256i_i64);
__STRUCTLENS_VECTOR(__m512, float, 64, m512_f32);
__STRUCTLENS_VECTOR(__m512d, double, 64, m512d_f64);
__STRUCTLENS_VECTOR(__m512i, long long, 64, m512i_i64);
typedef unsigned char __mmask8;
typedef unsigned short __mmask16;
typedef unsigned __mmask32;
typedef unsigned long long __mmask64;
