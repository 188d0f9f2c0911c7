#pragma once

/*
 * In libc++, optional and variant have the same two empty bases. When one holds another, those cannot share its
 * address, and may add to the size.
 */
#ifdef __STRUCTLENS_LIBCXX
namespace std {
struct __construction_gate {};
struct __assignment_gate {};
}
#endif
