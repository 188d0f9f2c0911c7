#pragma once
#include <structlens/library.h>

#if __STRUCTLENS_FLT_EVAL_METHOD == 2
typedef long double float_t, double_t;
#elif !defined __STRUCTLENS_AVR && !defined __STRUCTLENS_SDCC && !defined __STRUCTLENS_WATCOM
typedef float float_t;
typedef double double_t;
#endif

#define HUGE_VAL __builtin_huge_val()
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")
#if defined __STRUCTLENS_POSIX_NAMES && !defined __STRUCTLENS_UCRT || defined _USE_MATH_DEFINES
#define M_E 2.718281828459045
#define M_LN2 0.6931471805599453
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_SQRT2 1.4142135623730951
#endif

__STRUCTLENS_BEGIN_C
double acos(double); float acosf(float);
double asin(double); float asinf(float);
double atan(double); float atanf(float);
double cos(double); float cosf(float);
double sin(double); float sinf(float);
double tan(double); float tanf(float);
double cosh(double); float coshf(float);
double sinh(double); float sinhf(float);
double tanh(double); float tanhf(float);
double exp(double); float expf(float);
double exp2(double); float exp2f(float);
double log(double); float logf(float);
double log2(double); float log2f(float);
double log10(double); float log10f(float);
double sqrt(double); float sqrtf(float);
double cbrt(double); float cbrtf(float);
double fabs(double); float fabsf(float);
double ceil(double); float ceilf(float);
double floor(double); float floorf(float);
double round(double); float roundf(float);
double trunc(double); float truncf(float);
double atan2(double, double); float atan2f(float, float);
double pow(double, double); float powf(float, float);
double fmod(double, double); float fmodf(float, float);
double fmin(double, double); float fminf(float, float);
double fmax(double, double); float fmaxf(float, float);
double hypot(double, double); float hypotf(float, float);
double copysign(double, double); float copysignf(float, float);
double frexp(double, int *);
double ldexp(double, int);
double modf(double, double *);
long lround(double);
__STRUCTLENS_END_C
