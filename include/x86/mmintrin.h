/* The intrinsics headers declare the vector types alone: their thousands of functions have no bearing on layout. */
#pragma once
/* Microsoft's vector types are aligned unions, so packing does not lower their alignment. */
#ifdef __STRUCTLENS_UCRT
#define __STRUCTLENS_VECTOR(name, lane, bytes, lanes) \
  typedef union __declspec(align(bytes)) name { lane lanes[bytes / sizeof(lane)]; } name
#else
#define __STRUCTLENS_VECTOR(name, lane, bytes, lanes) typedef lane name __attribute__((__vector_size__(bytes)))
#endif
__STRUCTLENS_VECTOR(__m64, int, 8, m64_i32);
