#pragma once
#include <iosfwd>
#include <type_traits>

namespace std {
template <class _Char> struct char_traits {
  typedef _Char char_type;
  typedef conditional_t<__is_same(_Char, char), int, conditional_t<__is_same(_Char, wchar_t), __STRUCTLENS_WINT_TYPE,
    conditional_t<sizeof(_Char) == 2, __STRUCTLENS_CHAR16_TYPE, conditional_t<sizeof(_Char) == 4, __STRUCTLENS_CHAR32_TYPE, unsigned>>>> int_type;
  typedef streamoff off_type;
  typedef streampos pos_type;
  static constexpr size_t length(const _Char *__text) { return *__text ? 1 + length(__text + 1) : 0; }
};
}
