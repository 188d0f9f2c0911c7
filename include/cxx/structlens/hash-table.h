#pragma once
#include <structlens/container.h>
#include <tuple>

namespace std {
__STRUCTLENS_BEGIN_MODEL
/* What the unordered containers hold. */
#if defined __STRUCTLENS_LIBSTDCXX
template <class _Value, class _Hash, class _Equal, class _Alloc>
struct __hash_table : __compressed<_Hash, _Equal>, __slot<typename __allocation<_Alloc, __node<_Value>>::__allocator, 2> {
  typedef void *__link;
  __link __buckets;
  size_t __bucket_count;
  __link __first;
  size_t __count;
  float __load_factor;
  size_t __next_resize;
  __link __single_bucket;
};
#elif defined __STRUCTLENS_LIBCXX
template <class _Value, class _Hash, class _Equal, class _Alloc> struct __hash_table {
  __STRUCTLENS_ALLOCATES(__node<_Value>)
  typedef __pointer __link;
  typedef typename __allocation<_Alloc, __link>::__allocator __bucket_allocator;
  __link __buckets;
  __STRUCTLENS_PAIR(__size, __bucket_count, __bucket_allocator)
  __STRUCTLENS_PAIR(__link, __first, __allocator)
  __STRUCTLENS_PAIR(__size, __count, _Hash)
  __STRUCTLENS_PAIR(float, __load_factor, _Equal)
};
#else
template <class _Value, class _Hash, class _Equal, class _Alloc> struct __hash_table {
  __STRUCTLENS_ALLOCATES(__node<_Value>)
  typedef __pointer __link;
  struct __list { __STRUCTLENS_CONTAINER_CHECKS __link __head; __size __count; };
  struct __vector { __STRUCTLENS_CONTAINER_CHECKS __link __begin, __end, __capacity; };
  __compressed<_Hash, __compressed<_Equal, float>> __traits;
  __compressed<__allocator, __list> __nodes;
  __compressed<__allocator, __vector> __buckets;
  __size __mask, __bucket_count;
};
#endif
__STRUCTLENS_END_MODEL
}

/* The body of an unordered container, whose iterators give `element`. */
#define __STRUCTLENS_UNORDERED(name, element) \
  typedef __hash_table<__entry, _Hash, _Equal, _Alloc> __table_type; \
  __table_type __entries; \
public: \
  typedef __iterator<element, __table_type, forward_iterator_tag, __position<typename __table_type::__link>> iterator; \
  typedef __iterator<const __entry, __table_type, forward_iterator_tag, __position<typename __table_type::__link>> const_iterator; \
  typedef _Hash hasher; \
  typedef _Equal key_equal; \
  __STRUCTLENS_CONTAINER(name, __entry) \
  __STRUCTLENS_LOOKUP
