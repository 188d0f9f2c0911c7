/* The members that the containers have in common. They have no bodies: they only give expressions their types. */
#pragma once
#include <cstdint>
#include <iterator>
#include <structlens/allocator.h>
#include <structlens/functors.h>
#include <structlens/minmax.h>

#define __STRUCTLENS_RANGE(...) \
  typedef __VA_ARGS__ value_type; \
  typedef size_t size_type; \
  typedef ptrdiff_t difference_type; \
  typedef std::reverse_iterator<iterator> reverse_iterator; \
  typedef std::reverse_iterator<const_iterator> const_reverse_iterator; \
  iterator begin(); const_iterator begin() const; const_iterator cbegin() const; reverse_iterator rbegin(); \
  iterator end(); const_iterator end() const; const_iterator cend() const; reverse_iterator rend(); \
  bool empty() const;

#define __STRUCTLENS_ELEMENTS \
  typedef value_type &reference; \
  typedef const value_type &const_reference; \
  typedef value_type *pointer; \
  typedef const value_type *const_pointer;

#define __STRUCTLENS_CONTAINER(name, ...) \
  __STRUCTLENS_RANGE(__VA_ARGS__) \
  __STRUCTLENS_ELEMENTS \
  __STRUCTLENS_COPYABLE(name) \
  typedef _Alloc allocator_type; \
  size_t size() const; \
  void clear(); \
  iterator erase(const_iterator);

#define __STRUCTLENS_ENDS \
  value_type &front(); const value_type &front() const; \
  value_type &back(); const value_type &back() const;

#define __STRUCTLENS_INDEXING \
  __STRUCTLENS_ENDS \
  value_type &operator[](size_t); const value_type &operator[](size_t) const; \
  value_type &at(size_t); const value_type &at(size_t) const;

#define __STRUCTLENS_GROWING \
  void push_back(const value_type &); \
  template <class... _Args> value_type &emplace_back(_Args &&...); \
  void pop_back(); \
  void resize(size_t); \
  iterator insert(const_iterator, const value_type &);

#define __STRUCTLENS_LOOKUP \
  typedef _Key key_type; \
  iterator find(const _Key &); const_iterator find(const _Key &) const; \
  size_t count(const _Key &) const; \
  bool contains(const _Key &) const;

#define __STRUCTLENS_MAPPING \
  _Tp &operator[](const _Key &); \
  _Tp &at(const _Key &); const _Tp &at(const _Key &) const; \
  pair<iterator, bool> insert(const value_type &); \
  template <class... _Args> pair<iterator, bool> emplace(_Args &&...);
