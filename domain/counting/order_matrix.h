// Counts the monotone maps from a small fixed poset into a listed domain D, from D's order matrix Z.
#pragma once

#include <cstdint>

#include "domain/counting/tally.h"
#include "domain/listed.h"

namespace barrel::counting {

// F_n is the flat domain with n proper values. Each throws OutOfReach at once if the budget will not pay for it.

// [F_n → D]
Tally maps_from_flat(std::uint64_t values, const ListedDomain& domain, Budget& budget);

// [F_1 × F_1 → D]
inline constexpr std::uint64_t kLargestForSquare = 1U << 14;
Tally maps_from_square(const ListedDomain& domain, Budget& budget);

// [F_n × F_2 → D] and [[F_2 → F_2] → D]
inline constexpr std::uint64_t kLargestForGrid = 1U << 11;
Tally maps_from_grid(std::uint64_t values, const ListedDomain& domain, Budget& budget);
Tally maps_from_boolean_functions(const ListedDomain& domain, Budget& budget);

}  // namespace barrel::counting
