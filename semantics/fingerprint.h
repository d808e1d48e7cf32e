// 128 bits that stand for a value's structure. Comparing them needs no table of all the values seen, which would cost
// more than the search that it serves. Among a billion values, two share one by chance with odds below 10^-20.
#pragma once

#include <compare>
#include <cstdint>

namespace barrel {

struct Fingerprint {
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  // Each half is folded into the other by a one-to-one mix, so no state is lost.
  Fingerprint with(std::uint64_t first, std::uint64_t second = 0) const {
    const std::uint64_t a = scramble((low ^ first) + 0x9E3779B97F4A7C15ULL + scramble(high + second));
    return {a, scramble((high + second) ^ 0xD1B54A32D192ED03ULL) + scramble(a)};
  }
  Fingerprint with(Fingerprint other) const { return with(other.low, other.high); }
  // For the members of a set, whose order must not matter.
  Fingerprint operator+(Fingerprint other) const { return {low + other.low, high + other.high}; }
  auto operator<=>(const Fingerprint&) const = default;

 private:
  static std::uint64_t scramble(std::uint64_t x) {
    x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93ULL;
    x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93ULL;
    return x ^ (x >> 32);
  }
};

}  // namespace barrel
