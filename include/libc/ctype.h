#pragma once
#include <structlens/library.h>
__STRUCTLENS_BEGIN_C
int isalnum(int), isalpha(int), isblank(int), iscntrl(int), isdigit(int), isgraph(int), islower(int);
int isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int), tolower(int), toupper(int);
__STRUCTLENS_END_C
