#include "semantics/reference.h"

#include <unordered_map>
#include <utility>

#include "semantics/operations.h"
#include "semantics/prelude.h"
#include "support/stack.h"

namespace barrel {
namespace {

using Kind = Program::Kind;

constexpr std::uint32_t kLeastGarbage = 20'000;

bool is_constructor(Constant constant) { return constant <= Constant::Cons; }
bool is_iterator(Constant constant) { return constant >= Constant::ItNat && constant <= Constant::ItList; }
bool is_projection(const Program* program) { return program->is(Constant::First) || program->is(Constant::Second); }

}  // namespace

Reference::Reference(Store& store, Derived derived, Oracles* oracles)
    : store_(store), derived_(derived), oracles_(oracles), context_memory_(store.budget()) {
  collect();
}

Ref Reference::hold(const Program* program) {
  held_.push_back(program);
  return static_cast<Ref>(held_.size() - 1);
}

Ref Reference::hold(Ground value) { return hold(literal(*scratch_, value)); }

Ref Reference::hold(const Oracle& oracle) {
  return hold(make(*scratch_, {.kind = Kind::Oracle, .type = oracle.type, .value = Ground::of(oracle.tag)}));
}

Ground Reference::run(Ref head, std::span<const Move> moves) {
  guard_stack();
  const std::size_t outer = std::exchange(base_, context_.size());
  for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
    if (move->kind == Move::Kind::Apply) {
      context_.push_back({nullptr, held_[static_cast<std::size_t>(move->argument)]});
    } else {
      context_.push_back({constant(*scratch_, move->kind == Move::Kind::First ? Constant::First : Constant::Second)});
    }
  }
  focus_ = held_[static_cast<std::size_t>(head)];
  while (step()) {
  }
  context_.resize(std::exchange(base_, outer));
  return focus_->kind == Kind::Literal ? focus_->value : Ground::bottom();
}

void Reference::start(const Program* program) {
  context_.clear();
  focus_ = program;
}

const Program* Reference::current() {
  const Program* whole = focus_;
  for (std::size_t at = context_.size(); at-- > base_;) {
    const Layer& layer = context_[at];
    whole = layer.function != nullptr ? application(*scratch_, layer.function, whole)
                                      : application(*scratch_, whole, layer.argument);
  }
  return whole;
}

bool Reference::has_arguments(std::size_t count) const {
  if (context_.size() - base_ < count) return false;
  return std::all_of(context_.end() - static_cast<std::ptrdiff_t>(count), context_.end(),
                     [](const Layer& layer) { return layer.function == nullptr; });
}

const Program* Reference::pop_argument() {
  const Program* const argument = context_.back().argument;
  context_.pop_back();
  return argument;
}

void Reference::apply(const Program* function, std::initializer_list<const Program*> arguments) {
  for (auto argument = std::rbegin(arguments); argument != std::rend(arguments); ++argument) {
    context_.push_back({nullptr, *argument});
  }
  focus_ = function;
}

const Program* Reference::defined(Constant constant) {
  const Program*& known = definitions_[static_cast<std::size_t>(constant)];
  if (known == nullptr) known = definition(store_, constant);
  return known;
}

std::optional<std::string_view> Reference::step() {
  if (scratch_->ids_used() >= collect_at_) collect();
  for (;;) {
    store_.budget().spend();
    if (context_.size() > deepest_) {
      context_memory_.add(2 * sizeof(Layer) * (context_.size() - deepest_));
      deepest_ = context_.size();
    }
    switch (focus_->kind) {
      case Kind::Named:
      case Kind::Ascribe:
      case Kind::Probe: focus_ = focus_->left; break;
      case Kind::Apply: apply(focus_->left, {focus_->right}); break;
      case Kind::Lambda:
        if (!has_arguments(1)) return std::nullopt;
        focus_ = substitute(*scratch_, focus_->left, focus_->var, pop_argument());
        return "β";
      case Kind::Pair: {
        if (context_.size() == base_) return std::nullopt;
        const Constant projection = context_.back().function->constant;
        context_.pop_back();
        focus_ = projection == Constant::First ? focus_->left : focus_->right;
        return info(projection).name;
      }
      case Kind::Literal:
        if (context_.size() == base_) return std::nullopt;
        // The value goes back among the arguments of the constant that waits for it.
        focus_ = std::exchange(context_.back(), Layer{nullptr, focus_}).function;
        break;
      case Kind::Constant: {
        const Constant constant = focus_->constant;
        if (constant == Constant::Bot || !has_arguments(info(constant).arity)) return std::nullopt;
        if (info(constant).derived && derived_ == Derived::Defined) {
          focus_ = defined(constant);
        } else if (!descend_to_value(constant)) {
          const std::string_view rule = contract(constant);
          // A constructor on values is a value already.
          if (!is_constructor(constant)) return rule;
        }
        break;
      }
      case Kind::Oracle: return ask_oracle();
      case Kind::Variable: throw Defect("reduction met a free variable");
    }
  }
}

// Moves the focus to the first argument that the constant needs as a value and that is not one yet.
bool Reference::descend_to_value(Constant constant) {
  const std::size_t arity = info(constant).arity;
  const bool projects = is_projection(focus_);
  if (!projects && !is_strict(constant) && !is_iterator(constant)) return false;
  for (std::size_t at = is_iterator(constant) ? arity - 1 : 0; at < arity; ++at) {
    if (!projects && context_[context_.size() - 1 - at].argument->kind == Kind::Literal) continue;
    const Program* function = focus_;
    for (std::size_t taken = 0; taken < at; ++taken) function = application(*scratch_, function, pop_argument());
    focus_ = std::exchange(context_.back(), Layer{function}).argument;
    return true;
  }
  return false;
}

std::string_view Reference::contract(Constant constant) {
  const std::size_t arity = info(constant).arity;
  Arguments arguments{};
  for (std::size_t at = 0; at < arity; ++at) arguments[at] = pop_argument();
  if (is_iterator(constant)) return iterate(constant, arguments);
  if (is_strict(constant)) {
    std::array<Ground, 3> values;
    for (std::size_t at = 0; at < arity; ++at) values[at] = arguments[at]->value;
    focus_ = literal(*scratch_, operate(store_.terms(), constant, values));
  } else if (constant == Constant::Fix) {
    apply(arguments[0], {application(*scratch_, focus_, arguments[0])});
  } else {
    if (constant == Constant::Bbc) ++bbc_calls_;
    focus_ = defined(constant);
    for (std::size_t at = 0; at < arity; ++at) focus_ = substitute(*scratch_, focus_->left, focus_->var, arguments[at]);
  }
  return info(constant).name;
}

std::string_view Reference::iterate(Constant iterator, const Arguments& arguments) {
  const std::size_t cases = info(iterator).arity - 1;
  const Ground value = arguments[cases]->value;
  const auto again = [&, head = focus_](Ground part) {
    const Program* result = head;
    for (std::size_t at = 0; at < cases; ++at) result = application(*scratch_, result, arguments[at]);
    return application(*scratch_, result, literal(*scratch_, part));
  };
  const auto rule = [&](std::string_view name, std::size_t which, std::initializer_list<const Program*> parts) {
    apply(arguments[which], parts);
    return name;
  };
  if (iterator == Constant::ItNat) {
    if (inspect(value.number()) == 0) return rule("it_nat z", 0, {});
    return rule("it_nat s", 1, {again(Ground::of(value.number() - 1))});
  }
  if (iterator == Constant::ItList) {
    const TermList* const list = value.list();
    if (list == &kNil) return rule("it_list nil", 0, {});
    return rule("it_list cons", 1,
                {again(Ground::of_list(list->init)), literal(*scratch_, Ground::of_term(list->last))});
  }
  const Term* const term = value.term();
  if (term->kind == Term::Kind::Index) return rule("it_lam var", 0, {literal(*scratch_, Ground::of(term->index()))});
  if (term->kind == Term::Kind::Abs) return rule("it_lam abs", 1, {again(Ground::of_term(term->left))});
  return rule("it_lam app", 2, {again(Ground::of_term(term->left)), again(Ground::of_term(term->right))});
}

std::string_view Reference::ask_oracle() {
  const Frame frame(*this);
  const auto tag = static_cast<std::uint32_t>(focus_->value.number());
  std::vector<Move> moves;
  for (const Type* type = focus_->type; !type->is_ground(); type = after(type, moves.back().kind)) {
    const Layer layer = context_.back();
    context_.pop_back();
    if (layer.function == nullptr) {
      moves.push_back({Move::Kind::Apply, hold(layer.argument)});
    } else {
      moves.push_back({layer.function->is(Constant::First) ? Move::Kind::First : Move::Kind::Second});
    }
  }
  const Ground answer = oracles_->answer(*this, tag, moves).value;
  focus_ = literal(*scratch_, answer);
  return "oracle";
}

void Reference::collect() {
  auto next = std::make_unique<Store>(store_.budget(), &store_);
  const std::uint32_t first = next->next_id();
  std::unordered_map<const Program*, const Program*> moved;
  const auto move = [&](const auto& self, const Program* program) -> const Program* {
    if (program == nullptr || program->id < first_scratch_id_) return program;
    guard_stack();
    const Program*& copy = moved[program];
    if (copy != nullptr) return copy;
    Program node = *program;
    node.left = self(self, node.left);
    node.right = self(self, node.right);
    return copy = make(*next, node);
  };
  for (const Program*& program : held_) program = move(move, program);
  for (Layer& layer : context_) layer = {move(move, layer.function), move(move, layer.argument)};
  focus_ = move(move, focus_);
  scratch_ = std::move(next);
  first_scratch_id_ = first;
  collect_at_ = first + kLeastGarbage + static_cast<std::uint32_t>(3 * moved.size() + context_.size());
}

}  // namespace barrel
