#pragma once
#pragma structlens partial "NSIG _NSIG SIGABRT SIGALRM SIGBUS SIGCHLD SIGHUP SIGPIPE SIGUSR* SIGWINCH SIGRT* SIGSTKSZ SA_SIGINFO SA_RESTART SA_ONSTACK"
#include <structlens/basic-types.h>
typedef __STRUCTLENS_SIG_ATOMIC_TYPE sig_atomic_t;
#if defined __STRUCTLENS_SIGSET_T && defined __STRUCTLENS_POSIX_NAMES
#include <sys/types.h>
#endif

#ifdef __STRUCTLENS_OFF_T
#define SIGINT 2
#define SIGILL 4
#define SIGFPE 8
#define SIGSEGV 11
#define SIGTERM 15
#endif
