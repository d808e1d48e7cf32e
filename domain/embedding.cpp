// At a function space, embed(f) = embed ∘ f ∘ project and project(g) = project ∘ g ∘ embed.
#include "domain/embedding.h"

#include <utility>

#include "support/stack.h"

namespace barrel {

Embedding::Embedding(Domains& domains, Shape smaller, Shape larger)
    : smaller_(std::move(smaller)), larger_(std::move(larger)), budget_(domains.budget()), memory_(budget_) {
  const std::size_t cells = domains.width(larger_) + domains.width(smaller_);
  memory_.add(2 * cells * sizeof(Source));
  budget_.spend(cells);
  relate(domains, smaller_, larger_);
}

// Appends the sources of the next part of the two shapes.
void Embedding::relate(Domains& domains, const Shape& smaller, const Shape& larger) {
  guard_stack();
  if (smaller.kind() != larger.kind() || (smaller.is_flat() && smaller.values() > larger.values())) {
    throw Defect("a domain was embedded in one that does not extend it");
  }
  const std::size_t small_start = down_.size();
  const std::size_t large_start = up_.size();
  if (smaller.is_flat()) {
    up_.push_back({small_start, larger.values()});
    down_.push_back({large_start, smaller.values()});
  } else if (smaller.is_product()) {
    relate(domains, smaller.first(), larger.first());
    relate(domains, smaller.second(), larger.second());
  } else {
    const Embedding arguments(domains, smaller.argument(), larger.argument());
    const Embedding results(domains, smaller.result(), larger.result());
    const ListedDomain& few = domains.list(smaller.argument());
    const ListedDomain& many = domains.list(larger.argument());
    for (ElementIndex at = 0; at < many.size(); ++at) {
      const std::size_t start =
          small_start + (few.index_of(arguments.project(many.element(at))) * results.down_.size());
      for (const Source& source : results.up_) up_.push_back({start + source.cell, source.values});
    }
    for (ElementIndex at = 0; at < few.size(); ++at) {
      const std::size_t start = large_start + (many.index_of(arguments.embed(few.element(at))) * results.up_.size());
      for (const Source& source : results.down_) down_.push_back({start + source.cell, source.values});
    }
  }
}

Element Embedding::carry(const Element& element, const Shape& from, const Shape& to,
                         const std::vector<Source>& sources) const {
  if (element.shape().hash() != from.hash()) throw Defect("an element was carried from another domain than its own");
  budget_.spend(8 + (sources.size() / 4));
  std::vector<Cell> cells;
  cells.reserve(sources.size());
  for (const Source& source : sources) {
    const Cell cell = element.cells()[source.cell];
    cells.push_back(cell <= source.values ? cell : 0);
  }
  return {to, std::move(cells)};
}

}  // namespace barrel
