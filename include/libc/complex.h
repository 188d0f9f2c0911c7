#pragma once
#if !defined __cplusplus && !defined __STRUCTLENS_UCRT
#define complex _Complex
#define _Complex_I 1.0fi
#define I _Complex_I
#endif
