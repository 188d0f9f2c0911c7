#pragma once
#include <initializer_list>

namespace std {
template <class _Tp> constexpr const _Tp &min __STRUCTLENS_NO_MACRO(const _Tp &__a, const _Tp &__b) { return __b < __a ? __b : __a; }
template <class _Tp> constexpr const _Tp &max __STRUCTLENS_NO_MACRO(const _Tp &__a, const _Tp &__b) { return __a < __b ? __b : __a; }
template <class _Tp> constexpr _Tp min __STRUCTLENS_NO_MACRO(initializer_list<_Tp> __values) {
  _Tp __best = *__values.begin();
  for (_Tp __value : __values) if (__value < __best) __best = __value;
  return __best;
}
template <class _Tp> constexpr _Tp max __STRUCTLENS_NO_MACRO(initializer_list<_Tp> __values) {
  _Tp __best = *__values.begin();
  for (_Tp __value : __values) if (__best < __value) __best = __value;
  return __best;
}
}
