#pragma once
#if defined __clang__ || defined __STRUCTLENS_UCRT
#include <stddef.h>
#include <stdint.h>
#endif

#ifdef __cplusplus
#include <atomic>
#define _Atomic(T) std::atomic<T>
using std::atomic_flag;
using std::memory_order;
typedef std::atomic<bool> atomic_bool;
#elif defined __STRUCTLENS_SDCC
typedef struct { unsigned char flag; } atomic_flag;
#else
typedef enum {
  memory_order_relaxed, memory_order_consume, memory_order_acquire,
  memory_order_release, memory_order_acq_rel, memory_order_seq_cst
} memory_order;
typedef _Atomic(_Bool) atomic_bool;
#ifndef __STRUCTLENS_UCRT
typedef struct { atomic_bool __set; } atomic_flag;
#endif
#endif

#ifndef __STRUCTLENS_SDCC
typedef _Atomic(char) atomic_char;
typedef _Atomic(signed char) atomic_schar;
typedef _Atomic(unsigned char) atomic_uchar;
typedef _Atomic(short) atomic_short;
typedef _Atomic(unsigned short) atomic_ushort;
typedef _Atomic(int) atomic_int;
typedef _Atomic(unsigned) atomic_uint;
typedef _Atomic(long) atomic_long;
typedef _Atomic(unsigned long) atomic_ulong;
typedef _Atomic(long long) atomic_llong;
typedef _Atomic(unsigned long long) atomic_ullong;
typedef _Atomic(__STRUCTLENS_CHAR16_TYPE) atomic_char16_t;
typedef _Atomic(__STRUCTLENS_CHAR32_TYPE) atomic_char32_t;
typedef _Atomic(__STRUCTLENS_WCHAR_TYPE) atomic_wchar_t;
typedef _Atomic(__STRUCTLENS_SIZE_TYPE) atomic_size_t;
typedef _Atomic(__STRUCTLENS_PTRDIFF_TYPE) atomic_ptrdiff_t;
typedef _Atomic(__STRUCTLENS_INTPTR_TYPE) atomic_intptr_t;
typedef _Atomic(__STRUCTLENS_UINTPTR_TYPE) atomic_uintptr_t;
typedef _Atomic(__STRUCTLENS_INTMAX_TYPE) atomic_intmax_t;
typedef _Atomic(__STRUCTLENS_UINTMAX_TYPE) atomic_uintmax_t;
typedef _Atomic(__STRUCTLENS_INT_LEAST8_TYPE) atomic_int_least8_t;
typedef _Atomic(__STRUCTLENS_UINT_LEAST8_TYPE) atomic_uint_least8_t;
typedef _Atomic(__STRUCTLENS_INT_LEAST16_TYPE) atomic_int_least16_t;
typedef _Atomic(__STRUCTLENS_UINT_LEAST16_TYPE) atomic_uint_least16_t;
typedef _Atomic(__STRUCTLENS_INT_LEAST32_TYPE) atomic_int_least32_t;
typedef _Atomic(__STRUCTLENS_UINT_LEAST32_TYPE) atomic_uint_least32_t;
typedef _Atomic(__STRUCTLENS_INT_LEAST64_TYPE) atomic_int_least64_t;
typedef _Atomic(__STRUCTLENS_UINT_LEAST64_TYPE) atomic_uint_least64_t;
typedef _Atomic(__STRUCTLENS_INT_FAST8_TYPE) atomic_int_fast8_t;
typedef _Atomic(__STRUCTLENS_UINT_FAST8_TYPE) atomic_uint_fast8_t;
typedef _Atomic(__STRUCTLENS_INT_FAST16_TYPE) atomic_int_fast16_t;
typedef _Atomic(__STRUCTLENS_UINT_FAST16_TYPE) atomic_uint_fast16_t;
typedef _Atomic(__STRUCTLENS_INT_FAST32_TYPE) atomic_int_fast32_t;
typedef _Atomic(__STRUCTLENS_UINT_FAST32_TYPE) atomic_uint_fast32_t;
typedef _Atomic(__STRUCTLENS_INT_FAST64_TYPE) atomic_int_fast64_t;
typedef _Atomic(__STRUCTLENS_UINT_FAST64_TYPE) atomic_uint_fast64_t;
#endif

#define ATOMIC_FLAG_INIT { 0 }
#define ATOMIC_VAR_INIT(value) (value)
#ifdef __GCC_ATOMIC_INT_LOCK_FREE
#define ATOMIC_BOOL_LOCK_FREE __GCC_ATOMIC_BOOL_LOCK_FREE
#define ATOMIC_CHAR_LOCK_FREE __GCC_ATOMIC_CHAR_LOCK_FREE
#define ATOMIC_CHAR16_T_LOCK_FREE __GCC_ATOMIC_CHAR16_T_LOCK_FREE
#define ATOMIC_CHAR32_T_LOCK_FREE __GCC_ATOMIC_CHAR32_T_LOCK_FREE
#define ATOMIC_WCHAR_T_LOCK_FREE __GCC_ATOMIC_WCHAR_T_LOCK_FREE
#define ATOMIC_SHORT_LOCK_FREE __GCC_ATOMIC_SHORT_LOCK_FREE
#define ATOMIC_INT_LOCK_FREE __GCC_ATOMIC_INT_LOCK_FREE
#define ATOMIC_LONG_LOCK_FREE __GCC_ATOMIC_LONG_LOCK_FREE
#define ATOMIC_LLONG_LOCK_FREE __GCC_ATOMIC_LLONG_LOCK_FREE
#define ATOMIC_POINTER_LOCK_FREE __GCC_ATOMIC_POINTER_LOCK_FREE
#else
#define ATOMIC_BOOL_LOCK_FREE 2
#define ATOMIC_CHAR_LOCK_FREE 2
#define ATOMIC_CHAR16_T_LOCK_FREE 2
#define ATOMIC_CHAR32_T_LOCK_FREE 2
#define ATOMIC_WCHAR_T_LOCK_FREE 2
#define ATOMIC_SHORT_LOCK_FREE 2
#define ATOMIC_INT_LOCK_FREE 2
#define ATOMIC_LONG_LOCK_FREE 2
#define ATOMIC_LLONG_LOCK_FREE 2
#define ATOMIC_POINTER_LOCK_FREE 2
#endif
