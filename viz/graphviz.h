// Everything that calls Graphviz: its layered layout, and its writers for PNG, PDF and DOT.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "viz/render.h"
#include "viz/scene.h"

namespace barrel::viz {

struct Arc {
  std::size_t from = 0;
  std::size_t to = 0;
};

// For a graph whose arcs all join neighbouring rows: a number for each node, to sort each row by for few crossings.
std::vector<double> order_in_rows(std::size_t nodes, std::span<const Arc> arcs);

// The top left corners of the boxes of a forest that grows downward, with children in the order of their arcs.
std::vector<Point> place_forest(std::span<const Scene> boxes, std::span<const Arc> arcs);

std::string write_with_graphviz(const Scene& scene, Format format);

}  // namespace barrel::viz
