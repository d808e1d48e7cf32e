// The one-place changes of a program.
#include "realizability/mutate.h"
#include "support/stack.h"
#include "syntax/infer.h"
#include "syntax/print.h"

namespace barrel {
namespace {

using Kind = Program::Kind;

constexpr std::uint64_t kMostNodes = 50'000;
constexpr std::uint64_t kContextNodes = 30;

// Whether the program is written as can[σ] is.
bool is_canonical(const Program* program) {
  while (program->is_wrapper() || program->kind == Kind::Lambda) program = program->left;
  guard_stack();
  if (program->kind == Kind::Pair) return is_canonical(program->left) && is_canonical(program->right);
  return program->kind == Kind::Literal && program->value.size() == 1;
}

class Mutator {
 public:
  Mutator(Store& store, const Program* program, const Type* type)
      : store_(store), type_(type), types_(node_types(store, program, type)) {
    visit(program);
  }

  std::vector<Mutant> mutants;

 private:
  struct Ancestor {
    const Program* node;
    bool went_left;
  };

  void visit(const Program* node) {
    guard_stack();
    const std::size_t first_node = next_;
    change(node, types_[next_++]);
    // The filler of an empty table is never read, so changes to it would only be noise.
    if (node->kind == Kind::Apply && node->left->is(Constant::Empty)) {
      next_ = first_node + node->size;
      return;
    }
    if (node->kind == Kind::Lambda) scope_.push_back(node->var);
    for (const bool left : {true, false}) {
      const Program* const part = left ? node->left : node->right;
      if (part == nullptr) continue;
      ancestors_.push_back({node, left});
      visit(part);
      ancestors_.pop_back();
    }
    if (node->kind == Kind::Lambda) scope_.pop_back();
  }

  void change(const Program* node, const Type* type) {
    if (node->is_wrapper()) return;
    if (node->kind == Kind::Variable) {
      for (const Var* const other : scope_) {
        if (other != node->var) offer(node, variable(store_, other), "another variable");
      }
    }
    if (node->is(Constant::First) || node->is(Constant::Second)) {
      offer(node, constant(store_, node->is(Constant::First) ? Constant::Second : Constant::First),
            "the other projection");
    }
    if (node->kind == Kind::Apply && node->left->is(Constant::Succ)) offer(node, node->right, "a dropped s");
    if (node->kind == Kind::Literal && type == &kNat && node->value.number() > 1) {
      offer(node, literal(store_, Ground::of(node->value.number() - 1)), "a dropped s");
    }
    if (node->kind == Kind::Pair) offer(node, pair(store_, node->right, node->left), "a swapped pair");
    // A constant function, applied or under a binder, is the same change one place up or down.
    const bool applied =
        !ancestors_.empty() && ancestors_.back().node->kind == Kind::Apply && ancestors_.back().went_left;
    if (!is_canonical(node) && !applied && node->kind != Kind::Lambda)
      offer(node, can(store_, type), "a canonical value");
  }

  void offer(const Program* node, const Program* replacement, std::string_view kind) {
    const Program* whole = make(store_, {.kind = Kind::Probe, .left = replacement});
    const Program* context = whole;
    Span span = node->span;
    for (auto above = ancestors_.rbegin(); above != ancestors_.rend(); ++above) {
      const Program* const old = above->node;
      whole = above->went_left ? with_parts(store_, old, whole, old->right) : with_parts(store_, old, old->left, whole);
      if (whole->size <= kContextNodes + replacement->size) context = whole;
      if (span.source == nullptr) span = old->span;
    }
    if (!has_type(store_, whole, type_)) return;
    const Style style{.unicode = true, .elide_after = 100};
    mutants.push_back(
        {whole, std::string(kind), print(node, style), print(replacement, style), print(context, style), span});
  }

  Store& store_;
  const Type* type_;
  std::vector<const Type*> types_;
  std::size_t next_ = 0;
  std::vector<const Var*> scope_;
  std::vector<Ancestor> ancestors_;
};

}  // namespace

std::vector<Mutant> mutants_of(Store& store, const Program* program, const Type* type) {
  if (program->size > kMostNodes) {
    throw OutOfReach("written out, the program has more than " + with_commas(kMostNodes) + " places to change");
  }
  return Mutator(store, program, type).mutants;
}

}  // namespace barrel
