// Elements and covers are counted together, as the dual number elements + covers·ε with ε² = 0.
//
// An element with k lower covers weighs (1 + ε)^k = 1 + kε. So a sum or product that counts elements counts covers too.
#pragma once

#include <cstdint>

#include "domain/counting/natural.h"

namespace barrel::counting {

struct Tally {
  Natural elements;
  Natural covers;

  friend Tally operator+(const Tally& a, const Tally& b) { return {a.elements + b.elements, a.covers + b.covers}; }
  friend Tally operator-(const Tally& a, const Tally& b) { return {a.elements - b.elements, a.covers - b.covers}; }
  Tally& operator+=(const Tally& other) { return *this = *this + other; }
};

// So many ways to take one minimal step.
inline Tally steps(const Natural& ways) { return {ways, ways}; }
inline Tally flat_tally(std::uint64_t values) { return Tally{1, 0} + steps(values); }

inline Tally times(const Tally& a, const Tally& b, Budget& budget) {
  return {times(a.elements, b.elements, budget),
          times(a.elements, b.covers, budget) + times(a.covers, b.elements, budget)};
}

inline Tally power(const Tally& base, std::uint64_t exponent, Budget& budget) {
  if (exponent == 0) return {1, 0};
  const Natural others = power(base.elements, exponent - 1, budget);
  return {times(others, base.elements, budget), times(others, base.covers * exponent, budget)};
}

}  // namespace barrel::counting
