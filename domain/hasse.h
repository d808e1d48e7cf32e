// The Hasse diagram of a listed domain, or of a part of it, as plain data for a picture.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "domain/listed.h"

namespace barrel {

struct HasseDiagram {
  struct Node {
    ElementIndex element;
    std::uint32_t layer;  // the length of the longest path that ends here; in a whole domain, the rank
  };
  struct Edge {
    std::size_t lower;  // places in `nodes`
    std::size_t upper;
  };
  std::vector<Node> nodes;  // layer by layer, from the bottom
  std::vector<Edge> edges;
  std::uint32_t height = 0;
};

HasseDiagram hasse_diagram(const ListedDomain& domain, Budget& budget);
// The order on some elements only. An edge may then stand for a chain of covers through elements that are left out.
HasseDiagram hasse_diagram(const ListedDomain& domain, std::vector<ElementIndex> part, Budget& budget);

}  // namespace barrel
