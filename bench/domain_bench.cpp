// Times listing and counting against listing all maps and keeping the monotone ones. docs/domains.md has the figures.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <string>

#include "domain/census.h"
#include "domain/domains.h"
#include "tests/domain/filtered.h"
#include "tests/domain/shapes.h"

namespace barrel {
namespace {

// Only the filtering is timed, and it finds no covers. Listing and counting start from nothing, and find covers too.
void filter(benchmark::State& state, const char* type, std::uint64_t level) {
  const Shape shape = shape_of(type, level);
  const PlainPoset from = filtered_poset(shape.argument(), 1000, 1e6).value();
  const PlainPoset to = filtered_poset(shape.result(), 1000, 1e6).value();
  while (state.KeepRunning()) state.counters["elements"] = static_cast<double>(filtered_maps(from, to).size());
}

// From nothing, and with the order of the result, which is what it takes to find covers by their definition.
void filter_and_order(benchmark::State& state, const char* type, std::uint64_t level) {
  const Shape shape = shape_of(type, level);
  while (state.KeepRunning())
    state.counters["elements"] = static_cast<double>(filtered_poset(shape, 10'000, 1e9).value().size);
}

void list(benchmark::State& state, const char* type, std::uint64_t level) {
  const Shape shape = shape_of(type, level);
  while (state.KeepRunning()) {
    Budget budget;
    Domains domains(budget);
    state.counters["elements"] = domains.list(shape).size();
    state.counters["steps"] = static_cast<double>(budget.spent());
    state.counters["bytes"] = static_cast<double>(Budget::kDefaultBytes - budget.bytes_left());
  }
}

void count(benchmark::State& state, const char* type, std::uint64_t level) {
  const Shape shape = shape_of(type, level);
  while (state.KeepRunning()) {
    Budget budget;
    state.SetLabel(take_census(shape, budget).size_text());
    state.counters["steps"] = static_cast<double>(budget.spent());
  }
}

enum class Reach : std::uint8_t { kOrder, kFilter, kList, kCount };

struct Case {
  const char* type;
  std::uint64_t level;
  Reach reach;
};

// The first two are one domain: the curried form has far fewer maps to filter.
constexpr Case kCases[] = {{"n*n*n*n>n", 1, Reach::kOrder},
                           {"n>n>n>n>n", 1, Reach::kOrder},
                           {"n>n>n>n>n>n", 1, Reach::kOrder},
                           {"(n>n)>n", 2, Reach::kOrder},
                           {"n>n>n>n", 2, Reach::kFilter},
                           {"n>n>n", 3, Reach::kFilter},
                           {"((n>n)>n>n)>(n>n)>n>n", 1, Reach::kList},
                           {"n>n>n>n>n>n>n", 1, Reach::kCount},
                           {"n>n>n>n>n>n>n>n", 1, Reach::kCount},
                           {"n>n>n>n>n", 2, Reach::kCount},
                           {"(n>n)>(n>n)>n", 2, Reach::kCount},
                           {"(n>n)>n", 3, Reach::kCount},
                           {"n>n>n>n", 3, Reach::kCount},
                           {"n>n>n", 100, Reach::kCount},
                           {"n>n>n>n>n>n", 2, Reach::kCount},
                           {"((n>n)>n)>n", 2, Reach::kCount}};

[[maybe_unused]] const bool kRegistered = [] {
  for (const Case& one : kCases) {
    const auto add = [&](const std::string& method, auto run) {
      const std::string name = method + "/" + one.type + "/" + std::to_string(one.level);
      benchmark::RegisterBenchmark(name.c_str(), run, one.type, one.level)->Unit(benchmark::kMillisecond);
    };
    if (one.reach <= Reach::kOrder) add("filter_and_order", filter_and_order);
    if (one.reach <= Reach::kFilter) add("filter", filter);
    if (one.reach <= Reach::kList) add("list", list);
    add("count", count);
  }
  return true;
}();

}  // namespace
}  // namespace barrel
