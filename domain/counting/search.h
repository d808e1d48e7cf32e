// Counts the monotone maps from any small listed domain to a flat one, where no formula applies.
#pragma once

#include <cstdint>

#include "domain/counting/tally.h"
#include "domain/listed.h"

namespace barrel::counting {

inline constexpr std::uint64_t kMostPoints = 2048;

// [points → F_values]. The work grows exponentially with the width of `points`, and hardly at all with `values`.
Tally maps_by_search(const ListedDomain& points, std::uint64_t values, Budget& budget);

}  // namespace barrel::counting
