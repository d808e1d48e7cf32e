// A hash table of nodes that an arena owns. Equal nodes are made once, so equality is a pointer test.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "support/budget.h"

namespace barrel {

constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29);
}

// Sizes of shared trees outgrow any integer; they stop here.
constexpr std::uint64_t kHuge = std::uint64_t{1} << 62;
constexpr std::uint64_t add_sizes(std::uint64_t a, std::uint64_t b) { return std::min(a + b, kHuge); }

template <class T>
class InternTable {
 public:
  explicit InternTable(Budget& budget) : holding_(budget) {}

  template <class Same>
  T* find(std::uint64_t hash, const Same& same) const {
    if (nodes_.empty()) return nullptr;
    const std::uint32_t mark = mark_of(hash);
    for (std::size_t at = mark & mask_; marks_[at] != 0; at = (at + 1) & mask_) {
      if (marks_[at] == mark && same(*nodes_[at])) return nodes_[at];
    }
    return nullptr;
  }

  T* add(std::uint64_t hash, T* node) {
    if (++count_ * 3 > nodes_.size() * 2) grow();
    place(mark_of(hash), node);
    return node;
  }

 private:
  static constexpr std::size_t kSlotBytes = sizeof(void*) + sizeof(std::uint32_t);
  static std::uint32_t mark_of(std::uint64_t hash) { return static_cast<std::uint32_t>(mix(hash, 1)) | 0x80000000U; }

  void place(std::uint32_t mark, T* node) {
    std::size_t at = mark & mask_;
    while (marks_[at] != 0) at = (at + 1) & mask_;
    marks_[at] = mark;
    nodes_[at] = node;
  }

  void grow() {
    const std::size_t size = std::max<std::size_t>(64, nodes_.size() * 2);
    holding_.add(size * kSlotBytes);
    std::vector<std::uint32_t> marks(size);
    std::vector<T*> nodes(size);
    marks.swap(marks_);
    nodes.swap(nodes_);
    mask_ = size - 1;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
      if (marks[at] != 0) place(marks[at], nodes[at]);
    }
    holding_.remove(nodes.size() * kSlotBytes);
  }

  Holding holding_;
  std::vector<std::uint32_t> marks_;  // Part of each hash, so that a probe rarely touches a node.
  std::vector<T*> nodes_;
  std::size_t mask_ = 0;
  std::size_t count_ = 0;
};

}  // namespace barrel
