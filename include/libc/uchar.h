#pragma once
#include <wchar.h>
#ifndef __cplusplus
typedef __STRUCTLENS_CHAR16_TYPE char16_t;
typedef __STRUCTLENS_CHAR32_TYPE char32_t;
#if __STRUCTLENS_STANDARD >= 2023
typedef unsigned char char8_t;
#endif
#endif
