// Evaluation by reduction, on whichever evaluator the user asked for.
#pragma once

#include <memory>
#include <string>

#include "semantics/machine.h"

namespace barrel {

enum class Engine : std::uint8_t { Machine, Reference };

std::unique_ptr<Evaluator> make_operational(Store& store, Engine engine, Oracles* oracles = nullptr);

// The value of a program of any type: a ground value, a pair of values, or a function's weak head normal form.
struct Printed {
  std::string nameless;  // As in the JSON fields.
  std::string readable;
};

Printed evaluate(Store& store, Engine engine, const Program* program, const Type* type, MachineLog* log = nullptr);
Ground evaluate_ground(Store& store, Engine engine, const Program* program, MachineLog* log = nullptr);

Printed printed(Ground ground);
Printed pair_of(const Printed& left, const Printed& right);

}  // namespace barrel
