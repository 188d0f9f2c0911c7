#pragma once
#include <stdlib.h>
#ifdef _WIN32
#include <malloc.h>
#endif
