// Boost.Graph is kept behind this file. It finds layers and heights from the edges alone, without using ranks.
#include "domain/hasse.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/topological_sort.hpp>
#include <iterator>
#include <numeric>
#include <utility>

namespace barrel {
namespace {

// Edges point down, so a reverse topological order is a linear extension.
using CoverGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS>;
constexpr std::size_t kBytesPerItem = 96;
constexpr std::size_t kStepsPerItem = 8;

HasseDiagram in_layers(const CoverGraph& graph, const std::vector<ElementIndex>& elements) {
  std::vector<std::size_t> order;
  std::vector<boost::default_color_type> colours(elements.size());
  boost::topological_sort(graph, std::back_inserter(order), boost::color_map(colours.data()));
  std::vector<std::uint32_t> layer(elements.size());
  const auto below = [&](std::size_t node) {
    return boost::make_iterator_range(boost::adjacent_vertices(node, graph));
  };
  for (const std::size_t node : order) {
    for (const std::size_t lower : below(node)) layer[node] = std::max(layer[node], layer[lower] + 1);
  }
  std::ranges::sort(order, {}, [&](std::size_t node) { return std::pair(layer[node], node); });

  HasseDiagram diagram;
  std::vector<std::size_t> place(elements.size());
  for (const std::size_t node : order) {
    place[node] = diagram.nodes.size();
    diagram.nodes.push_back({elements[node], layer[node]});
    diagram.height = layer[node];
    for (const std::size_t lower : below(node)) diagram.edges.push_back({place[lower], place[node]});
  }
  return diagram;
}

}  // namespace

HasseDiagram hasse_diagram(const ListedDomain& domain, Budget& budget) {
  Holding memory(budget);
  memory.add((domain.size() + domain.cover_count()) * kBytesPerItem);
  budget.spend((domain.size() + domain.cover_count()) * kStepsPerItem);
  std::vector<ElementIndex> all(domain.size());
  std::iota(all.begin(), all.end(), 0);
  CoverGraph graph(all.size());
  for (const ElementIndex upper : all) {
    for (const ElementIndex lower : domain.lower_covers(upper)) boost::add_edge(upper, lower, graph);
  }
  return in_layers(graph, all);
}

HasseDiagram hasse_diagram(const ListedDomain& domain, std::vector<ElementIndex> part, Budget& budget) {
  std::ranges::sort(part);
  part.erase(std::unique(part.begin(), part.end()), part.end());
  if (!part.empty() && part.back() >= domain.size()) throw Defect("an element outside a domain was to be drawn");
  Holding memory(budget);
  memory.add(part.size() * kBytesPerItem);
  const auto ordered = [&](std::size_t lower, std::size_t upper) {
    budget.spend(1 + (domain.width() / 16));
    return domain.leq(part[lower], part[upper]);
  };
  CoverGraph graph(part.size());
  for (std::size_t upper = 0; upper < part.size(); ++upper) {
    // Going down the linear extension, whatever lies between two elements is met before the lower one.
    std::vector<std::size_t> covered;
    for (std::size_t lower = upper; lower-- > 0;) {
      const auto between = [&](std::size_t middle) { return ordered(lower, middle); };
      if (!ordered(lower, upper) || std::ranges::any_of(covered, between)) continue;
      memory.add(kBytesPerItem);
      covered.push_back(lower);
      boost::add_edge(upper, lower, graph);
    }
  }
  return in_layers(graph, part);
}

}  // namespace barrel
