#pragma once
#pragma structlens partial "PTHREAD_*_INITIALIZER* PTHREAD_MUTEX_* PTHREAD_BARRIER_* PTHREAD_STACK_MIN"
#include <structlens/pthread-types.h>
#include <sys/types.h>
#include <time.h>
