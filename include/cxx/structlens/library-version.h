/* The macros by which the library names itself, and what the models have to assume. */
#pragma once

#if defined __STRUCTLENS_LIBSTDCXX
#define __GLIBCXX__ 20220819
#define _GLIBCXX_RELEASE 12
#define _GLIBCXX_CXX_CONFIG_H 1
#define _GLIBCXX_NOEXCEPT noexcept
#define _GLIBCXX_USE_NOEXCEPT noexcept
#ifndef _GLIBCXX_USE_CXX11_ABI
#define _GLIBCXX_USE_CXX11_ABI 1
#endif
#if defined __STRUCTLENS_GLIBC
#define _GLIBCXX_HAS_GTHREADS 1
#endif
#pragma structlens partial "_GLIBCXX_HAVE_*"
#include <structlens/features-libstdcxx-core.h>

#elif defined __STRUCTLENS_LIBCXX
/* The builds for WebAssembly use the library's second ABI, and all others the first. */
#ifdef __wasm__
#define __STRUCTLENS_LIBCXX_ABI 2
#else
#define __STRUCTLENS_LIBCXX_ABI 1
#endif
#if defined _LIBCPP_ABI_VERSION && _LIBCPP_ABI_VERSION != __STRUCTLENS_LIBCXX_ABI || defined _LIBCPP_ABI_UNSTABLE || \
    defined _LIBCPP_ABI_BOUNDED_ITERATORS || defined _LIBCPP_ABI_BOUNDED_ITERATORS_IN_STRING || \
    defined _LIBCPP_ABI_BOUNDED_ITERATORS_IN_VECTOR || defined _LIBCPP_ABI_BOUNDED_ITERATORS_IN_STD_ARRAY || \
    defined _LIBCPP_ABI_BOUNDED_UNIQUE_PTR || defined _LIBCPP_ABI_NO_COMPRESSED_PAIR_PADDING || \
    defined _LIBCPP_ABI_OPTIMIZED_FUNCTION || defined _LIBCPP_ABI_VARIANT_INDEX_TYPE_OPTIMIZATION || \
    defined _LIBCPP_ABI_NO_ITERATOR_BASES || defined _LIBCPP_ABI_NO_BINDER_BASES || \
    defined _LIBCPP_ABI_NO_REVERSE_ITERATOR_SECOND_MEMBER || defined _LIBCPP_ABI_NO_RANDOM_DEVICE_COMPATIBILITY_LAYOUT || \
    defined _LIBCPP_ABI_IOS_ALLOW_ARBITRARY_FILL_VALUE || defined _LIBCPP_ABI_FORCE_MICROSOFT
#define __STRUCTLENS_OTHER_LIBCXX_ABI
#endif
#define _LIBCPP_VERSION 220108
#ifndef _LIBCPP_ABI_VERSION
#define _LIBCPP_ABI_VERSION __STRUCTLENS_LIBCXX_ABI
#endif
#define _LIBCPP_BEGIN_NAMESPACE_STD namespace std {
#define _LIBCPP_END_NAMESPACE_STD }
#define _NOEXCEPT noexcept
#pragma structlens partial "_LIBCPP_HAS_* _LIBCPP_STD_VER"
#include <structlens/features-libcxx.h>

#else
#define _CPPLIB_VER 650
#define _MSVC_STL_VERSION 143
#define _MSVC_STL_UPDATE 202503L
#define _HAS_CXX17 (__STRUCTLENS_STANDARD >= 2017)
#define _HAS_CXX20 (__STRUCTLENS_STANDARD >= 2020)
#define _HAS_CXX23 (__STRUCTLENS_STANDARD >= 2023)
#ifndef _HAS_EXCEPTIONS
#define _HAS_EXCEPTIONS 1
#endif
#ifndef _ITERATOR_DEBUG_LEVEL
#if defined _HAS_ITERATOR_DEBUGGING ? _HAS_ITERATOR_DEBUGGING : defined _DEBUG
#define _ITERATOR_DEBUG_LEVEL 2
#elif defined _SECURE_SCL ? _SECURE_SCL : defined _DEBUG
#define _ITERATOR_DEBUG_LEVEL 1
#else
#define _ITERATOR_DEBUG_LEVEL 0
#endif
#endif
#include <structlens/features-libcxx.h>
#endif

#if defined __STRUCTLENS_GLIBC && __has_include(<features.h>)
#include <features.h>
#endif

/* BEGIN_MODEL and END_MODEL enclose every class whose layout is the library's own choice. */
#if defined __STRUCTLENS_MSVC_STL
#define __STRUCTLENS_BEGIN_MODEL _Pragma("pack(push, 8)") _Pragma("structlens assumed \"The model of MSVC's standard library was not confirmed with cl.exe.\"")
#define __STRUCTLENS_END_MODEL _Pragma("structlens end") _Pragma("pack(pop)")
#elif defined __STRUCTLENS_LIBSTDCXX && (defined _GLIBCXX_DEBUG || defined _GLIBCXX_PARALLEL)
#define __STRUCTLENS_BEGIN_MODEL _Pragma("structlens assumed \"The debug and parallel modes of libstdc++ are not modelled: this is the layout without _GLIBCXX_DEBUG and _GLIBCXX_PARALLEL.\"")
#elif defined __STRUCTLENS_OTHER_LIBCXX_ABI
#define __STRUCTLENS_BEGIN_MODEL _Pragma("structlens assumed \"The _LIBCPP_ABI_ macros are not modelled: this is the layout without them.\"")
#elif defined __STRUCTLENS_PACKED_BY_FLAG
#define __STRUCTLENS_BEGIN_MODEL _Pragma("structlens assumed \"The model of the standard library was not confirmed under -fpack-struct.\"")
#else
#define __STRUCTLENS_BEGIN_MODEL
#define __STRUCTLENS_END_MODEL
#endif
#ifndef __STRUCTLENS_END_MODEL
#define __STRUCTLENS_END_MODEL _Pragma("structlens end")
#endif

/* These enclose a class that also depends on how the library was built for the system, as a mutex does. */
#if defined __STRUCTLENS_GLIBC && !defined __STRUCTLENS_MUSL && !(defined __x86_64__ && defined __ILP32__) || \
    defined __STRUCTLENS_MSVC_STL
#define __STRUCTLENS_BEGIN_SYSTEM_MODEL __STRUCTLENS_BEGIN_MODEL
#define __STRUCTLENS_END_SYSTEM_MODEL __STRUCTLENS_END_MODEL
#else
#define __STRUCTLENS_BEGIN_SYSTEM_MODEL _Pragma("structlens assumed \"This standard type depends on the system's threads and C library, and its model was confirmed with glibc only.\"")
#define __STRUCTLENS_END_SYSTEM_MODEL _Pragma("structlens end")
#endif

/* The special members of a class that owns something. They decide the type traits and the reuse of tail padding. */
#define __STRUCTLENS_COPYABLE(name) name(); name(const name &); name &operator=(const name &); ~name();
#define __STRUCTLENS_MOVE_ONLY(name) name(); name(name &&); name &operator=(name &&); ~name();
#define __STRUCTLENS_PINNED(name) name(); name(const name &) = delete; name &operator=(const name &) = delete;

/* Keeps the min and max macros of <windows.h> from expanding. */
#define __STRUCTLENS_NO_MACRO
