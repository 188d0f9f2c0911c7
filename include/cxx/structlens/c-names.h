/* The names of the C library that the larger C++ headers bring in, and that programs lean on. */
#pragma once
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <structlens/library.h>

#if defined __STRUCTLENS_GLIBC && __has_include(<bits/types/FILE.h>)
#include <bits/types/FILE.h>
#include <bits/types/mbstate_t.h>
#include <bits/types/struct_tm.h>
#include <sys/types.h>
#pragma structlens partial "BUFSIZ FILENAME_MAX EOF RAND_MAX"
namespace std { using ::FILE; using ::mbstate_t; using ::time_t; using ::tm; }
#else
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <cwchar>
#endif

#ifndef __STRUCTLENS_LIBSTDCXX
#include <climits>
#include <limits>
#endif
