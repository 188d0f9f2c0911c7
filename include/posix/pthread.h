#pragma once
#include <structlens/pthread-types.h>
#include <sys/types.h>
#include <time.h>
