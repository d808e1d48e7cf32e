#include "support/arena.h"

namespace barrel {

void Arena::grow(std::size_t bytes) {
  const std::size_t size = std::max(bytes, block_bytes_);
  holding_.add(size);
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(size));
  free_ = {blocks_.back().get(), size};
  block_bytes_ = std::min(block_bytes_ * 2, std::size_t{4} << 20);
}

}  // namespace barrel
