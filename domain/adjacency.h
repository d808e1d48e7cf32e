// The edges of a finite order, as one list of neighbours for each point, in two flat arrays.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace barrel {

// The place of an element in its listed domain.
using ElementIndex = std::uint32_t;

class Adjacency {
 public:
  std::size_t points() const { return starts_.size() - 1; }
  std::size_t edges() const { return targets_.size(); }
  std::span<const ElementIndex> operator[](std::size_t point) const {
    return {targets_.data() + starts_[point], targets_.data() + starts_[point + 1]};
  }

  // Points are written in order: the neighbours of one, then end_point().
  void add(std::size_t target) { targets_.push_back(static_cast<ElementIndex>(target)); }
  void end_point() { starts_.push_back(targets_.size()); }

  Adjacency reversed() const {
    Adjacency back;
    back.starts_.assign(starts_.size(), 0);
    back.targets_.resize(edges());
    for (const ElementIndex target : targets_) ++back.starts_[target];
    std::partial_sum(back.starts_.begin(), back.starts_.end(), back.starts_.begin());
    for (std::size_t point = points(); point-- > 0;) {
      for (const ElementIndex target : (*this)[point]) {
        back.targets_[--back.starts_[target]] = static_cast<ElementIndex>(point);
      }
    }
    return back;
  }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<ElementIndex> targets_;
};

}  // namespace barrel
