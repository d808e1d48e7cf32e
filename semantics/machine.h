// The fast evaluator: call by need, flat closures, native ground values, its own stack and collector. It resumes bbc
// where the reduction rule restarts it. machine/ has its parts.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "semantics/evaluator.h"

namespace barrel {

// One call of bbc: the first of a loop, or one that a continuation made by adding an entry.
struct BbcCall {
  std::optional<std::size_t> parent;
  const Term* point = nullptr;
  const Program* entry = nullptr;  // The code of the entry, if it was not a ground value yet.
  Ground entry_value;
  std::optional<Ground> result;
};

struct MachineLog {
  std::uint64_t bbc_calls = 0;
  std::size_t calls_to_keep = 0;
  std::vector<BbcCall> calls;
};

struct MachineOptions {
  Oracles* oracles = nullptr;
  MachineLog* log = nullptr;
  bool restart = false;        // Run bbc by its rule, to test resumption against.
  bool collect_often = false;  // To test the collector.
};

std::unique_ptr<Evaluator> make_machine(Store& store, const MachineOptions& options = {});

}  // namespace barrel
