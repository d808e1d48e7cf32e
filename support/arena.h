// Owns immutable nodes that point at one another. They go all at once, so no destructor recurses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "support/budget.h"

namespace barrel {

class Arena {
 public:
  explicit Arena(Budget& budget) : holding_(budget) {}

  void* allocate(std::size_t bytes) {
    bytes = (bytes + 7) & ~std::size_t{7};
    if (bytes > free_.size()) grow(bytes);
    void* const place = free_.data();
    free_ = free_.subspan(bytes);
    return place;
  }

  template <class T>
  T* make(const T& value) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= 8);
    return new (allocate(sizeof(T))) T(value);
  }

  template <class T>
  std::span<const T> copy(std::span<const T> values) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 8);
    if (values.empty()) return {};
    T* const place = static_cast<T*>(allocate(values.size_bytes()));
    std::uninitialized_copy(values.begin(), values.end(), place);
    return {place, values.size()};
  }
  template <class T>
  std::span<const T> copy(const std::vector<T>& values) {
    return copy(std::span<const T>(values));
  }
  std::string_view copy(std::string_view text) {
    const auto chars = copy(std::span<const char>(text));
    return {chars.data(), chars.size()};
  }

 private:
  void grow(std::size_t bytes);

  Holding holding_;
  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::span<std::byte> free_;
  std::size_t block_bytes_ = 4096;
};

}  // namespace barrel
