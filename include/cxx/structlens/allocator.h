#pragma once
#include <new>
#include <utility>

namespace std {
template <class _Tp> class allocator {
public:
  typedef _Tp value_type;
  typedef size_t size_type;
  typedef ptrdiff_t difference_type;
#if __STRUCTLENS_STANDARD < 2020
  typedef _Tp *pointer;
  typedef const _Tp *const_pointer;
  typedef add_lvalue_reference_t<_Tp> reference;
  typedef add_lvalue_reference_t<const _Tp> const_reference;
  template <class _Up> struct rebind { typedef allocator<_Up> other; };
#endif
  allocator();
#ifdef __STRUCTLENS_LIBSTDCXX
  allocator(const allocator &);
  ~allocator();
#endif
  _Tp *allocate(size_t);
  void deallocate(_Tp *, size_t);
};

/* The `pointer` of an allocator or a deleter, if it names one. */
template <class _Owner, class _Default, class = void> struct __pointer_of { typedef _Default type; };
template <class _Owner, class _Default> struct __pointer_of<_Owner, _Default, void_t<typename _Owner::pointer>> { typedef typename _Owner::pointer type; };
template <class _Alloc, class = void> struct __size_of { typedef size_t type; };
template <class _Alloc> struct __size_of<_Alloc, void_t<typename _Alloc::size_type>> { typedef typename _Alloc::size_type type; };

template <class _Alloc, class _Up> struct __with_first_argument;
template <template <class, class...> class _Template, class _Tp, class... _Rest, class _Up>
struct __with_first_argument<_Template<_Tp, _Rest...>, _Up> { typedef _Template<_Up, _Rest...> type; };
template <class _Alloc, class _Up, class = void> struct __rebound : __with_first_argument<_Alloc, _Up> {};
template <class _Alloc, class _Up> struct __rebound<_Alloc, _Up, void_t<typename _Alloc::template rebind<_Up>::other>> {
  typedef typename _Alloc::template rebind<_Up>::other type;
};

/* What a container takes from its allocator, when it allocates objects of type _Up. The usual case is kept short. */
template <class _Alloc, class _Up> struct __allocation {
  typedef typename __rebound<_Alloc, _Up>::type __allocator;
  typedef typename __pointer_of<__allocator, _Up *>::type __pointer;
  typedef typename __size_of<__allocator>::type __size;
};
template <class _Tp, class _Up> struct __allocation<allocator<_Tp>, _Up> {
  typedef allocator<_Up> __allocator;
  typedef _Up *__pointer;
  typedef size_t __size;
};
#define __STRUCTLENS_ALLOCATES(...) \
  typedef typename __allocation<_Alloc, __VA_ARGS__>::__allocator __allocator; \
  typedef typename __allocation<_Alloc, __VA_ARGS__>::__pointer __pointer; \
  typedef typename __allocation<_Alloc, __VA_ARGS__>::__size __size;
template <class _Tp> struct __node { void *__links[2]; _Tp __value; };

template <class _Alloc> struct allocator_traits {
  typedef _Alloc allocator_type;
  typedef typename _Alloc::value_type value_type;
  typedef typename __pointer_of<_Alloc, value_type *>::type pointer;
  typedef conditional_t<__is_same(pointer, value_type *), const value_type *, pointer> const_pointer;
  typedef typename __size_of<_Alloc>::type size_type;
  typedef make_signed_t<size_type> difference_type;
  template <class _Up> using rebind_alloc = typename __allocation<_Alloc, _Up>::__allocator;
  template <class _Up> using rebind_traits = allocator_traits<rebind_alloc<_Up>>;
};

#if __STRUCTLENS_STANDARD >= 2017
namespace pmr {
class memory_resource;
__STRUCTLENS_BEGIN_MODEL
template <class _Tp = unsigned char> class polymorphic_allocator {
  memory_resource *__resource;
public:
  typedef _Tp value_type;
  polymorphic_allocator();
  memory_resource *resource() const;
};
__STRUCTLENS_END_MODEL
}
#endif
}
