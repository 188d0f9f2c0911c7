/* Nothing in this header is modelled. */
#include <version>
