// Proven bounds on the size of a domain that cannot be counted.
#pragma once

#include <optional>
#include <string>

#include "domain/counting/counter.h"

namespace barrel::counting {

// On the binary logarithm of a count. The upper one may be infinite.
struct Bounds {
  long double low = 0;
  long double high = 0;
};

// It starts from what `counter` has found, and spends the budget on counting smaller domains.
Bounds size_bounds(const Product& product, Factors& factors, const Counter& counter, Budget& budget);
// For a shape too large to bring to normal form: a lower bound from some of its constant functions.
Bounds size_bounds(const Shape& shape);

// Rounded outwards: "65,536", "10^42" or "10^(10^20)".
std::string lower_text(const Bounds& bounds);
std::optional<std::string> upper_text(const Bounds& bounds);

}  // namespace barrel::counting
