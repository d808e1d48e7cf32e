// bbc without restarting. docs/resumption.md gives the method and why it is right.
//
// `bbc M N P` runs N on a handle, which stands for the completed table. The first time that a handle is asked for a
// point it lacks, the stack above the start of its run is saved as a snapshot. N on any larger table would do the same
// up to there, so a continuation goes on from the snapshot, with the old handle renamed to the new one.
#pragma once

#include <unordered_map>
#include <vector>

#include "semantics/machine.h"
#include "semantics/machine/stack.h"

namespace barrel::machine {

// Each step leaves its arguments on the stack and returns the cell to evaluate next.
class Resumption {
 public:
  Resumption(Heap& heap, Stack& stack, Budget& budget, MachineLog* log)
      : heap_(heap), stack_(stack), budget_(budget), log_(log) {}

  // `base` is a table that is strict in its point, or null for the empty one.
  Cell* start(Cell* m, Cell* n, Cell* base);
  // The entry that continuations have added for the point, if there is one.
  Cell* find(Cell* handle, const Term* point);
  static Cell* base_of(Cell* handle);
  Cell* miss(Cell* handle, const Term* point);
  Cell* resume(Cell* continuation, Cell* entry);
  // The marker was popped: every call that it stood for has this result.
  void returned(Frame marker, Ground result);
  void count_restart() const;

  // The cell itself, once indirections are followed and a pending renaming has been carried out on it.
  Cell* resolve(Cell* cell);

 private:
  Cell* rename(Cell* cell, Cell* renaming);
  Cell* rename_outside(Cell* cell, Cell* outer);
  Cell* copy(Cell* cell, Cell* renaming);
  Cell* copy_handle(Cell* handle, Cell* renaming);
  void add_copy(Cell* renaming, std::size_t at, Cell* copied);
  Cell* new_handle(std::uint32_t epoch);
  std::size_t run_start(Cell* handle);
  Cell* take_snapshot(Cell* handle, const Term* point);
  bool can_reuse(Cell* snapshot, Cell* entry);
  Cell* go_on(Cell* snapshot, Cell* handle, Cell* renaming);
  void push_marker(Cell* handle, std::uint64_t first_call);
  std::uint32_t tick();
  void record(Cell* handle, Cell* snapshot, const Term* point, Cell* entry);

  Heap& heap_;
  Stack& stack_;
  Budget& budget_;
  MachineLog* log_;
  std::uint32_t clock_ = 0;
  std::uint32_t last_change_ = 0;  // When a snapshot was last taken or a table last grew in place.
  std::uint32_t handles_ = 0;
  std::uint64_t calls_ = 0;
  std::vector<Cell*> pending_;
  // For the log alone: the call that made each handle or snapshot, by its number, and the calls without a result.
  std::unordered_map<std::uint64_t, std::size_t> call_of_;
  std::vector<std::size_t> open_calls_;
};

}  // namespace barrel::machine
