#include "semantics/machine/code.h"

#include <algorithm>

#include "semantics/prelude.h"

namespace barrel::machine {
namespace {

using Kind = Program::Kind;

// Without names, and with a projection of a written pair done now: `repl` is made of little else.
const Program* bare(const Program* program) {
  for (;;) {
    const bool projects = program->kind == Kind::Apply && program->right->kind == Kind::Pair;
    if (program->is_wrapper()) {
      program = program->left;
    } else if (projects && program->left->is(Constant::First)) {
      program = program->right->left;
    } else if (projects && program->left->is(Constant::Second)) {
      program = program->right->right;
    } else {
      return program;
    }
  }
}

struct Spine {
  const Program* head;
  std::vector<const Program*> arguments;  // Last first.

  const Program* argument(std::size_t at) const { return arguments[arguments.size() - 1 - at]; }
};

// A closed head stays whole, so that what it computes is shared between its uses.
Spine spine_of(const Program* program) {
  Spine spine{bare(program), {}};
  while (spine.head->kind == Kind::Apply) {
    spine.arguments.push_back(spine.head->right);
    const Program* const function = spine.head->left;
    spine.head = bare(function);
    if (function->kind == Kind::Named && function->free.empty()) break;
  }
  return spine;
}

// True only if evaluating the program is sure to evaluate the variable. It looks a few levels deep.
bool forces(const Program* program, const Var* var, int depth = 6) {
  if (depth == 0 || !contains(program->free, var)) return false;
  const Spine spine = spine_of(program);
  const Program* head = spine.head;
  if (head->kind == Kind::Variable) return head->var == var;
  if (head->kind == Kind::Constant) {
    const std::size_t arity = info(head->constant).arity;
    if (spine.arguments.size() < arity || head->constant > Constant::Second) return false;
    for (std::size_t at = is_strict(head->constant) ? 0 : arity - 1; at < arity; ++at) {
      if (forces(spine.argument(at), var, depth - 1)) return true;
    }
    return false;
  }
  std::vector<const Var*> parameters;
  for (; head->kind == Kind::Lambda; head = bare(head->left)) parameters.push_back(head->var);
  if (parameters.size() > std::min<std::size_t>(spine.arguments.size(), 4)) return false;
  for (std::size_t at = 0; at < parameters.size(); ++at) {
    if (std::ranges::count(parameters, parameters[at]) > 1) return false;
    if (forces(spine.argument(at), var, depth / 2) && forces(head, parameters[at], depth / 2)) return true;
  }
  return false;
}

Code::Table table_form(const Program* program) {
  std::size_t arguments = 0;
  for (; program->kind == Kind::Apply && arguments < 3; program = bare(program->left)) ++arguments;
  if (program->is(Constant::Empty) && arguments == 1) return Code::Table::Empty;
  return program->is(Constant::Extend) && arguments == 3 ? Code::Table::Strict : Code::Table::Unknown;
}

bool waits_for_one(const Program* head) {
  return head->kind == Kind::Constant && head->constant <= Constant::Second && info(head->constant).arity == 1;
}

std::uint32_t slot_of(const std::vector<const Var*>& slots, const Var* var) {
  return static_cast<std::uint32_t>(slots.rend() - std::find(slots.rbegin(), slots.rend(), var) - 1);
}

}  // namespace

Cell* Compiler::pin(Tag tag) { return arena_.make(Cell(tag, 0, true)); }

Code* Compiler::code_for(const Program* program) {
  Code*& code = codes_[program];
  if (code != nullptr) return code;
  store_.budget().spend(10);
  code = arena_.make(Code{program, static_cast<std::uint32_t>(program->free.size())});
  const Var* last = nullptr;
  const Program* body = program;
  for (; body->kind == Kind::Lambda; body = bare(body->left), ++code->arity) last = body->var;
  code->slots += code->arity;
  code->forces_last = last != nullptr && forces(body, last);
  code->table = table_form(program);
  if (program->free.empty()) {
    code->fixed = pin(code->arity > 0 ? Tag::Closure : Tag::Thunk);
    code->fixed->code = code;
  }
  return code;
}

Cell* Compiler::fixed(const Program* program) {
  program = bare(program);
  if (program->kind == Kind::Literal) {
    Cell* const cell = pin(Tag::Nat);
    cell->set(program->value);
    return cell;
  }
  if (program->kind != Kind::Constant) return code_for(program)->fixed;
  Cell*& cell = constants_[static_cast<std::size_t>(program->constant)];
  if (cell == nullptr) {
    cell = pin(Tag::Partial);
    cell->word = static_cast<std::uint64_t>(program->constant);
  }
  return cell;
}

Cell* Compiler::definition_of(Constant constant) {
  Cell*& cell = definitions_[static_cast<std::size_t>(constant)];
  if (cell == nullptr) cell = fixed(definition(store_, constant));
  return cell;
}

Operand Compiler::operand(const Program* program, const std::vector<const Var*>& slots) {
  program = bare(program);
  store_.budget().spend(1 + program->free.size() * slots.size() / 16);
  if (program->free.empty()) return {.kind = Operand::Kind::Fixed, .cell = fixed(program)};
  if (program->kind == Kind::Variable) return {Operand::Kind::Slot, slot_of(slots, program->var)};
  std::vector<std::uint32_t> captures;
  for (const Var* const var : program->free) captures.push_back(slot_of(slots, var));
  const bool successor =
      program->kind == Kind::Apply && program->left->is(Constant::Succ) && program->right->kind == Kind::Variable;
  return {successor ? Operand::Kind::Successor : Operand::Kind::Suspend, captures[0], nullptr, code_for(program),
          arena_.copy(captures)};
}

void Compiler::compile(Code& code) {
  std::vector<const Var*> slots(code.program->free.begin(), code.program->free.end());
  const Program* body = code.program;
  for (; body->kind == Kind::Lambda; body = bare(body->left)) slots.push_back(body->var);
  code.is_pair = body->kind == Kind::Pair;
  Spine spine = code.is_pair ? Spine{body->left, {body->right}} : spine_of(body);
  std::vector<Operand> arguments;
  // In `s (f x)` or `p1 (f x) y`, the inner application runs at once and only here, so it needs no cell.
  for (;; spine = spine_of(spine.argument(0))) {
    const bool runs_inner = !code.is_pair && !spine.arguments.empty() && waits_for_one(spine.head) &&
                            bare(spine.argument(0))->kind != Kind::Pair && !spine.argument(0)->free.empty();
    for (const Program* const argument :
         std::span(spine.arguments).first(spine.arguments.size() - (runs_inner ? 1 : 0))) {
      arguments.push_back(operand(argument, slots));
    }
    if (!runs_inner) break;
    arguments.push_back({Operand::Kind::Around, static_cast<std::uint32_t>(spine.head->constant)});
  }
  code.head = operand(spine.head, slots);
  code.arguments = arena_.copy(arguments);
  code.compiled = true;
}

}  // namespace barrel::machine
