// What the ground quantifiers range over in one pass of the search. Any ranges give true refutations.
#pragma once

#include <array>
#include <vector>

#include "syntax/script.h"

namespace barrel {

struct Ranges {
  std::array<std::vector<Ground>, 3> values;  // None is empty.

  std::vector<Ground>& of(Sort sort) { return values[static_cast<std::size_t>(sort)]; }
  const std::vector<Ground>& of(Sort sort) const { return values[static_cast<std::size_t>(sort)]; }
  void add(Ground value);
};

// A sort that the formula does not quantify over gets one value, so that its level costs nothing.
Ranges level_ranges(Store& store, const Formula* formula, const Level& level);

// The values that a claim and its pole mention, with the neighbours of its numbers.
Ranges mentioned_values(Store& store, const Claim& claim, const PoleChoice& pole);

// Small terms all normalize, and quickly. These passes add Ω, slow terms and the claim's own values: a few at a time
// first, since bbc's cost explodes with the number of terms, and then all together.
std::vector<Ranges> telling_ranges(Store& store, const Ranges& mentioned);

// A few random values of each sort, from beyond the level as well. The same seed gives the same everywhere.
Ranges sampled_ranges(Store& store, const Ranges& mentioned, std::uint64_t level, std::uint64_t seed);

}  // namespace barrel
