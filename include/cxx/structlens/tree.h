#pragma once
#include <structlens/container.h>
#include <tuple>

namespace std {
__STRUCTLENS_BEGIN_MODEL
/* What the ordered containers hold. */
template <class _Value, class _Compare, class _Alloc> struct __tree {
  __STRUCTLENS_ALLOCATES(__node<_Value>)
#if defined __STRUCTLENS_LIBSTDCXX
  typedef void *__link;
  enum __color { __red, __black };
  struct __ordering { _Compare __compare; __ordering(); };
  struct __header { __color __tint; __link __root, __first, __last; size_t __count; };
  struct __storage : __allocator, __ordering, __header {} __data;
#elif defined __STRUCTLENS_LIBCXX
  typedef __pointer __link;
  __link __first;
  __STRUCTLENS_PAIR(__link, __root, __allocator)
  __STRUCTLENS_PAIR(__size, __count, _Compare)
#else
  typedef __pointer __link;
  struct __storage { __STRUCTLENS_CONTAINER_CHECKS __link __head; __size __count; };
  __compressed<_Compare, __compressed<__allocator, __storage>> __data;
#endif
};
__STRUCTLENS_END_MODEL
}

/* The body of an ordered container, whose iterators give `element`. */
#define __STRUCTLENS_ORDERED(name, element) \
  typedef __tree<__entry, _Compare, _Alloc> __tree_type; \
  __tree_type __entries; \
public: \
  typedef __iterator<element, __tree_type, bidirectional_iterator_tag, __position<typename __tree_type::__link>> iterator; \
  typedef __iterator<const __entry, __tree_type, bidirectional_iterator_tag, __position<typename __tree_type::__link>> const_iterator; \
  typedef _Compare key_compare; \
  __STRUCTLENS_CONTAINER(name, __entry) \
  __STRUCTLENS_LOOKUP \
  iterator lower_bound(const _Key &); \
  iterator upper_bound(const _Key &);
