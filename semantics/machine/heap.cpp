#include "semantics/machine/heap.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace barrel::machine {
namespace {

constexpr std::size_t kWordBytes = sizeof(std::uint64_t);
constexpr std::size_t kBlockWords = std::size_t{1} << 14;
constexpr std::size_t kTestBlockWords = 32;
constexpr std::size_t kLeastWords = std::size_t{1} << 17;

}  // namespace

Heap::Heap(Budget& budget, bool collect_often)
    : budget_(budget), memory_(budget), collect_often_(collect_often), allowed_(collect_often ? 0 : kLeastWords) {}

void Heap::grow(std::size_t words) {
  if (!blocks_.empty()) blocks_.back().used = next_;
  const std::size_t size = std::max(words, collect_often_ ? kTestBlockWords : kBlockWords);
  if (size == kBlockWords && !spare_.empty()) {
    blocks_.push_back(std::move(spare_.back()));
    spare_.pop_back();
  } else {
    memory_.add(size * kWordBytes);
    blocks_.push_back({std::make_unique_for_overwrite<std::uint64_t[]>(size), size});
  }
  next_ = blocks_.back().words.get();
  end_ = next_ + size;
  size_ += size;
  crowded_ = size_ > allowed_;
}

void Heap::keep(Cell*& cell) {
  if (cell == nullptr) return;
  // Not through a pinned cell: its target is a root, and may have been moved already.
  Cell* old = cell;
  while (old->tag == Tag::Indirection && !old->pinned) old = old->target;
  if (old->pinned || old->tag == Tag::Moved) {
    cell = old->pinned ? old : old->target;
    return;
  }
  const std::size_t words = old->words();
  cell = allocate(old->tag, 0, words);
  std::memcpy(cell, old, words * kWordBytes);
  old->tag = Tag::Moved;
  old->target = cell;
}

void Heap::collect(const std::function<std::size_t()>& roots) {
  std::vector<Block> old = std::exchange(blocks_, {});
  next_ = end_ = nullptr;
  size_ = 0;
  const std::size_t root_count = roots();
  for (std::size_t at = 0; at < blocks_.size(); ++at) {
    for (std::uint64_t* scan = blocks_[at].words.get();
         scan != (at + 1 == blocks_.size() ? next_ : blocks_[at].used);) {
      Cell* const cell = reinterpret_cast<Cell*>(scan);
      for (Cell*& field : cell->parts()) keep(field);
      scan += cell->words();
    }
  }
  for (Block& block : old) {
    if (block.size == kBlockWords) {
      spare_.push_back(std::move(block));
    } else {
      memory_.remove(block.size * kWordBytes);
    }
  }
  allowed_ = collect_often_ ? size_ + size_ / 8 : std::max(kLeastWords, 3 * size_ + 2 * root_count);
  crowded_ = false;
}

}  // namespace barrel::machine
