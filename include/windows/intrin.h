#pragma once
#include <stddef.h>
#if __has_include(<immintrin.h>)
#include <immintrin.h>
#endif
