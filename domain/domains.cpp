// The layout of cells described in element.h is known here and in embedding.cpp, and nowhere else.
#include "domain/domains.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "domain/census.h"
#include "support/stack.h"

namespace barrel {
namespace {

constexpr std::size_t kMostCells = std::size_t{1} << 31;
constexpr std::size_t kCellsPerStep = 8;
constexpr std::size_t kStepsPerElement = 4;
constexpr std::size_t kStepsPerShape = 100;
constexpr std::size_t kBytesPerShape = 64;

// Callers own their elements, so these are not held against the budget; but one alone must fit it.
std::vector<Cell> undefined_cells(std::size_t count, Budget& budget) {
  Holding(budget).add(count * sizeof(Cell));
  budget.spend(kStepsPerElement + (count / kCellsPerStep));
  return std::vector<Cell>(count);
}

// Joins in cells that are known to agree.
void absorb(std::span<Cell> into, std::span<const Cell> from, Budget& budget) {
  budget.spend(1 + (into.size() / kCellsPerStep));
  std::ranges::transform(into, from, into.begin(), [](Cell a, Cell b) { return std::max(a, b); });
}

}  // namespace

const ListedDomain& Domains::list(const Shape& shape) { return list(shape, Counting::kFirst); }
const ListedDomain& Domains::list_uncounted(const Shape& shape) { return list(shape, Counting::kSkip); }
std::size_t Domains::width(const Shape& shape) { return width(shape, Counting::kFirst); }

const ListedDomain& Domains::list(const Shape& shape, Counting counting) {
  if (const auto known = listed_.find(shape); known != listed_.end()) return *known->second;
  if (counting == Counting::kFirst) require_listable(shape, budget_);
  Holding scratch(budget_);
  scratch.add(width(shape, counting) * 4 * sizeof(Cell));
  CellOrder order;
  std::vector<std::size_t> strides;
  append_cells(shape, order, strides, scratch);
  return *listed_.emplace(shape, std::make_unique<const ListedDomain>(shape, order, budget_)).first->second;
}

std::size_t Domains::width(const Shape& shape, Counting counting) {
  if (shape.is_flat()) return 1;
  if (const auto known = widths_.find(shape); known != widths_.end()) return known->second;
  guard_stack();
  budget_.spend(kStepsPerShape);
  std::size_t cells = width(shape.is_product() ? shape.second() : shape.result(), counting);
  if (shape.is_product()) {
    cells += width(shape.first(), counting);
  } else {
    cells *= list(shape.argument(), counting).size();
  }
  if (cells > kMostCells) {
    throw OutOfReach("one element of this domain is a table of more than " + with_commas(kMostCells) + " entries");
  }
  memory_.add(kBytesPerShape);
  widths_.emplace(shape, cells);
  return cells;
}

// `strides` are the distances to the same cell at each argument that covers one of the arguments taken so far.
void Domains::append_cells(const Shape& shape, CellOrder& order, std::vector<std::size_t>& strides, Holding& memory) {
  guard_stack();
  if (shape.is_flat()) {
    budget_.spend(1 + strides.size());
    memory.add(strides.size() * 3 * sizeof(ElementIndex));
    for (const std::size_t stride : strides) order.above.add(order.values.size() + stride);
    order.above.end_point();
    order.values.push_back(shape.values());
  } else if (shape.is_product()) {
    append_cells(shape.first(), order, strides, memory);
    append_cells(shape.second(), order, strides, memory);
  } else {
    const ListedDomain& arguments = list(shape.argument());
    const std::size_t each = width(shape.result());
    const std::size_t outer = strides.size();
    for (ElementIndex at = 0; at < arguments.size(); ++at) {
      for (const ElementIndex upper : arguments.upper_covers(at)) strides.push_back((upper - at) * each);
      append_cells(shape.result(), order, strides, memory);
      strides.resize(outer);
    }
  }
}

Element Domains::bottom(const Shape& shape) { return {shape, undefined_cells(width(shape), budget_)}; }

Element Domains::part(const Element& whole, const Shape& shape, std::size_t from, std::size_t count) {
  if (from + count > whole.cells().size()) throw Defect("a part outside an element was asked for");
  std::vector<Cell> cells = undefined_cells(count, budget_);
  std::ranges::copy(whole.cells().subspan(from, count), cells.begin());
  return {shape, std::move(cells)};
}

Element Domains::first(const Element& pair) {
  const Shape& shape = pair.shape().first();
  return part(pair, shape, 0, width(shape));
}

Element Domains::second(const Element& pair) {
  const Shape& shape = pair.shape().second();
  return part(pair, shape, width(pair.shape().first()), width(shape));
}

Element Domains::apply(const Element& function, const Element& argument) {
  return apply(function, list(function.shape().argument()).index_of(argument));
}

Element Domains::apply(const Element& function, ElementIndex argument) {
  const Shape& shape = function.shape().result();
  const std::size_t each = width(shape);
  return part(function, shape, argument * each, each);
}

Element Domains::function(const Shape& shape, const std::function<Element(const Element& argument)>& result_at) {
  std::vector<Cell> cells = undefined_cells(width(shape), budget_);
  Holding memory(budget_);
  memory.add(cells.size() * sizeof(Cell));
  const ListedDomain& arguments = list(shape.argument());
  const std::size_t each = cells.size() / arguments.size();
  for (ElementIndex at = 0; at < arguments.size(); ++at) {
    budget_.spend(kStepsPerElement + (arguments.width() / kCellsPerStep));
    const Element result = result_at(arguments.element(at));
    if (result.shape().hash() != shape.result().hash() || result.cells().size() != each) {
      throw Defect("a function gave a result outside its domain");
    }
    for (const ElementIndex lower : arguments.lower_covers(at)) {
      budget_.spend(1 + (each / kCellsPerStep));
      const auto fits = [](Cell low, Cell up) { return low == 0 || low == up; };
      if (!std::ranges::equal(std::span(cells).subspan(lower * each, each), result.cells(), fits)) {
        throw Defect("a function that must be monotone is not");
      }
    }
    std::ranges::copy(result.cells(), std::span(cells).subspan(at * each).begin());
  }
  return {shape, std::move(cells)};
}

// In dictionary order, where a reader looks for them.
std::vector<Mapping> Domains::rows(const Element& function, std::vector<ElementIndex> arguments) {
  const ListedDomain& domain = list(function.shape().argument());
  const std::size_t cells = domain.width() + width(function.shape().result());
  Holding(budget_).add(arguments.size() * (2 * sizeof(Mapping) + cells * sizeof(Cell)));
  budget_.spend(arguments.size() * (4 * kStepsPerElement + domain.width()));
  std::ranges::sort(arguments, [&](ElementIndex one, ElementIndex other) {
    std::size_t at = 0;
    while (at + 1 < domain.width() && domain.cell(one, at) == domain.cell(other, at)) ++at;
    return domain.cell(one, at) < domain.cell(other, at);
  });
  std::vector<Mapping> found;
  found.reserve(arguments.size());
  for (const ElementIndex at : arguments) found.push_back({domain.element(at), apply(function, at)});
  return found;
}

std::vector<Mapping> Domains::table(const Element& function) {
  std::vector<ElementIndex> all(list(function.shape().argument()).size());
  std::iota(all.begin(), all.end(), 0);
  return rows(function, std::move(all));
}

std::vector<Mapping> Domains::minimal_steps(const Element& function) {
  const ListedDomain& arguments = list(function.shape().argument());
  const std::size_t each = width(function.shape().result());
  std::vector<Cell> implied = undefined_cells(each, budget_);
  std::vector<ElementIndex> steps;
  for (ElementIndex at = 0; at < arguments.size(); ++at) {
    std::ranges::fill(implied, 0);
    for (const ElementIndex lower : arguments.lower_covers(at)) {
      absorb(implied, function.cells().subspan(lower * each, each), budget_);
    }
    if (!std::ranges::equal(implied, function.cells().subspan(at * each, each))) steps.push_back(at);
  }
  return rows(function, std::move(steps));
}

Element Domains::added(const Element& lower, const Element& upper) {
  if (!leq(lower, upper)) throw Defect("a chain that must rise does not");
  std::vector<Cell> cells = undefined_cells(upper.cells().size(), budget_);
  std::ranges::transform(lower.cells(), upper.cells(), cells.begin(), [](Cell low, Cell up) { return up - low; });
  close_upwards(upper.shape(), cells);
  return {upper.shape(), std::move(cells)};
}

void Domains::close_upwards(const Shape& shape, std::span<Cell> cells) {
  guard_stack();
  if (shape.is_product()) {
    close_upwards(shape.first(), cells.first(width(shape.first())));
    close_upwards(shape.second(), cells.last(width(shape.second())));
  } else if (shape.is_function()) {
    const ListedDomain& arguments = list(shape.argument());
    const std::size_t each = width(shape.result());
    for (ElementIndex at = 0; at < arguments.size(); ++at) {
      const auto result = cells.subspan(at * each, each);
      close_upwards(shape.result(), result);
      for (const ElementIndex lower : arguments.lower_covers(at)) {
        absorb(result, cells.subspan(lower * each, each), budget_);
      }
    }
  }
}

}  // namespace barrel
