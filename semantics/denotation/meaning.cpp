#include "semantics/denotation/meaning.h"

#include "semantics/level.h"

namespace barrel::denotation {
namespace {

using Kind = Program::Kind;

const Program* unnamed(const Program* program) {
  while (program->kind == Kind::Named || program->kind == Kind::Ascribe) program = program->left;
  return program;
}

}  // namespace

Meaning* Meanings::meaning_of(const Program* program) {
  Meaning*& meaning = meanings_[program];
  if (meaning != nullptr) return meaning;
  budget_.spend(20);
  auto environment = static_cast<std::uint32_t>(program->free.size());
  for (const Program* body = program; body->kind == Kind::Lambda; body = body->left) ++environment;
  return meaning = arena_.make(Meaning{program, static_cast<std::uint32_t>(meanings_.size()), environment,
                                       program->kind == Kind::Lambda ? Value::Form::Lambda : Value::Form::Delayed});
}

Value* Meanings::of_closed(const Program* program) {
  program = unnamed(program);
  Value*& value = constants_[program];
  if (value != nullptr) return value;
  value = arena_.make(Value{Value::Form::Builtin, {}, false, 0, 0, 0, {0}, {nullptr}, {}});
  if (program->kind == Kind::Literal) {
    value->set(!level_ || level_->fits(program->value) ? program->value : Ground::bottom(), program);
  } else if (program->is(Constant::Bot)) {
    value->set(Ground::bottom(), program);
  } else if (program->kind == Kind::Constant) {
    value->function = static_cast<Function>(program->constant);
    // In a domain of finite height, the chain of iterates has stopped growing after that many steps.
    if (program->is(Constant::Fix)) value->number = level_ ? height_bound(program->type, *level_) : kHuge;
  } else {
    value->meaning = meaning_of(program);
    value->form = value->meaning->form;
  }
  return value;
}

Part Meanings::part(const Program* program, const std::unordered_map<const Var*, std::uint32_t>& places) {
  program = unnamed(program);
  budget_.spend(1 + program->free.size());
  if (program->free.empty()) return {of_closed(program)};
  std::vector<std::uint32_t> from;
  for (const Var* const var : program->free) from.push_back(places.at(var));
  return {nullptr, program->kind == Kind::Variable ? nullptr : meaning_of(program), arena_.copy(from)};
}

void Meanings::prepare(Meaning& meaning) {
  budget_.spend(20 + 4 * std::uint64_t{meaning.environment});
  std::unordered_map<const Var*, std::uint32_t> places;
  std::uint32_t place = 0;
  for (const Var* const var : meaning.program->free) places[var] = place++;
  const Program* head = meaning.program;
  for (; head->kind == Kind::Lambda; head = head->left) places[head->var] = place++;
  meaning.body = head;
  meaning.probe = head->kind == Kind::Probe;
  if (meaning.probe) head = head->left;
  meaning.pair = head->kind == Kind::Pair;
  std::vector<Part> arguments;
  std::vector<Move::Kind> moves;
  if (meaning.pair) {
    arguments.push_back(part(head->right, places));
    head = head->left;
  }
  while (!meaning.pair && head->kind == Kind::Apply) {
    const bool projects = head->left->is(Constant::First) || head->left->is(Constant::Second);
    const Move::Kind projection = head->left->is(Constant::First) ? Move::Kind::First : Move::Kind::Second;
    moves.push_back(projects ? projection : Move::Kind::Apply);
    arguments.push_back(projects ? Part{} : part(head->right, places));
    head = projects ? head->right : head->left;
  }
  meaning.head = part(head, places);
  meaning.arguments = arena_.copy(arguments);
  meaning.moves = arena_.copy(moves);
  meaning.ready = true;
}

}  // namespace barrel::denotation
