#pragma once
#include <inttypes.h>
#include <stddef.h>
#define PROGMEM __attribute__((__progmem__))
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)
typedef int32_t int_farptr_t;
typedef uint32_t uint_farptr_t;
