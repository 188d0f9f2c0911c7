#pragma once
#include <structlens/config.h>

namespace std {
template <class _Arg, class _Result> struct unary_function { typedef _Arg argument_type; typedef _Result result_type; };
template <class _Lhs, class _Rhs, class _Result> struct binary_function {
  typedef _Lhs first_argument_type;
  typedef _Rhs second_argument_type;
  typedef _Result result_type;
};

/* Two functors with one base cannot share an address, so the base is part of the layout. */
#ifdef __STRUCTLENS_MSVC_STL
#define __STRUCTLENS_FUNCTOR_BASE(result)
#else
#define __STRUCTLENS_FUNCTOR_BASE(result) : binary_function<_Tp, _Tp, result>
#endif
#define __STRUCTLENS_FUNCTOR(name, result) \
  template <class _Tp = void> struct name __STRUCTLENS_FUNCTOR_BASE(result) { result operator()(const _Tp &, const _Tp &) const; }; \
  template <> struct name<void> { typedef void is_transparent; };
__STRUCTLENS_FUNCTOR(less, bool)
__STRUCTLENS_FUNCTOR(greater, bool)
__STRUCTLENS_FUNCTOR(less_equal, bool)
__STRUCTLENS_FUNCTOR(greater_equal, bool)
__STRUCTLENS_FUNCTOR(equal_to, bool)
__STRUCTLENS_FUNCTOR(not_equal_to, bool)
__STRUCTLENS_FUNCTOR(plus, _Tp)
__STRUCTLENS_FUNCTOR(minus, _Tp)
__STRUCTLENS_FUNCTOR(multiplies, _Tp)
__STRUCTLENS_FUNCTOR(divides, _Tp)

template <class _Tp> struct hash { size_t operator()(const _Tp &) const; };

__STRUCTLENS_BEGIN_MODEL
template <class _Tp> class reference_wrapper {
  _Tp *__target;
public:
  typedef _Tp type;
  reference_wrapper() = delete;
  reference_wrapper(_Tp &);
  operator _Tp &() const;
  _Tp &get() const;
};
__STRUCTLENS_END_MODEL
}
