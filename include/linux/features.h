#include <structlens/library.h>
