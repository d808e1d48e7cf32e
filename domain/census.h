// How large a domain is, found without listing it wherever its shape allows.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "domain/shape.h"
#include "support/budget.h"

namespace barrel {

// A count is exact, in decimal, or it is left out.
struct Census {
  std::optional<std::string> elements;
  std::optional<std::string> covers;
  std::optional<std::string> maximal;
  std::optional<std::uint64_t> height;     // in edges
  std::optional<std::string> long_height;  // in its place, when it does not fit 64 bits

  // Only when `elements` is left out: why, and proven bounds on it, such as "65,536", "10^42" or "10^(10^20)".
  std::string reason;
  std::string at_least;
  std::optional<std::string> at_most;

  // "7,581 elements", "about 1.23e120 elements", "between 10^23 and 10^35 elements" or "at least 10^(10^20) elements".
  std::string size_text() const;
};

// Does not throw OutOfReach: what the budget does not pay for is left out.
Census take_census(const Shape& shape, Budget& budget);

// Whether take_census() would give `elements`, and whether Domains::list() would succeed, with what is left of the
// budget. They spend none of it, and decide a hopeless shape at once; a borderline one is counted.
bool countable(const Shape& shape, const Budget& budget);
bool listable(const Shape& shape, const Budget& budget);
// Throws OutOfReach, with what is known of the size, if the shape is not listable.
void require_listable(const Shape& shape, Budget& budget);

}  // namespace barrel
