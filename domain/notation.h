// Elements as text. A function is written by its minimal steps, as in {0 ↦ 1, 1 ↦ 0} or {⊥ ↦ 0}.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "domain/domains.h"

namespace barrel {

struct ElementNotation {
  // The name of a proper value of the flat shapes with this tag. Without it, values are written as numbers.
  std::function<std::string(Shape::Tag tag, std::uint64_t value)> name;
  bool ascii = false;
  // Once the text has this many bytes, the steps that remain are written as "… 12 more".
  std::size_t cut_after = SIZE_MAX;
};

// The function that is ⊥ everywhere is written ⊥.
std::string element_text(Domains& domains, const Element& element, const ElementNotation& notation = {});

struct ElementTableRow {
  std::vector<std::string> arguments;
  std::string result;
};

// The full table, with one column for each curried argument. A flat element or a pair has one row and no arguments.
std::vector<ElementTableRow> element_table(Domains& domains, const Element& element,
                                           const ElementNotation& notation = {});

}  // namespace barrel
