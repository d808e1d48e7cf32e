// The one hash of this folder, for shapes, elements, packed rows and search states.
#pragma once

#include <cstdint>

namespace barrel::detail {

constexpr std::uint64_t hash_on(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word ^ (word >> 29)) * 0x9e3779b97f4a7c15U + 1;
  hash = (hash ^ (hash >> 32)) * 0xd6e8feb86659fd93U;
  return hash ^ (hash >> 32);
}

}  // namespace barrel::detail
