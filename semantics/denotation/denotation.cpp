#include "semantics/denotation.h"

#include <array>
#include <bit>
#include <utility>

#include "semantics/denotation/meaning.h"
#include "semantics/operations.h"
#include "support/stack.h"

namespace barrel {
namespace denotation {
namespace {

using Form = Value::Form;
using Arguments = std::array<Value*, 5>;

// Evaluation recurses. Throwing from the end of a full stack would take seconds, so it stops well before.
constexpr std::size_t kMaxDepth = 200'000;

constexpr Function function_of(Constant constant) { return static_cast<Function>(constant); }

constexpr std::size_t arity_of(Function function) {
  if (function < Function::Completed) return info(static_cast<Constant>(function)).arity;
  if (function == Function::Approximation) return 1;
  return function == Function::Continue ? 5 : 4;
}

class Denotation final : public Evaluator {
 public:
  Denotation(Store& store, const DenotationOptions& options)
      : terms_(store.terms()),
        budget_(store.budget()),
        level_(options.level),
        oracles_(options.oracles),
        seen_(options.footprints != nullptr ? *options.footprints : unwatched_),
        meanings_(budget_, level_),
        region_(budget_),
        spine_memory_(budget_) {}

  Ref hold(const Program* program) override { return hold(meanings_.of_closed(program), region_.mark()); }
  Ref hold(Ground value) override {
    const Region::Mark mark = region_.mark();
    return hold(flat(value, nullptr), mark);
  }
  Ref hold(const Oracle& oracle) override {
    const Region::Mark mark = region_.mark();
    Value* const value = region_.make(Form::Oracle, 0);
    value->number = oracle.tag;
    value->type = oracle.type;
    value->rank = oracle.rank;
    return hold(value, mark);
  }

  Ground run(Ref head, std::span<const Move> moves) override {
    const Region::Mark mark = region_.mark();
    const Region::Mark oldest = region_.oldest_linked;
    const Loop outer = std::exchange(loop_, {});
    const std::size_t base = spine_.size();
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
      push(move->kind == Move::Kind::Apply ? at(move->argument) : projection(move->kind));
    }
    const Value* const result = apply(at(head), base);
    const Ground value = needed(result);
    seen_.origin = result->origin;
    loop_ = outer;
    region_.drop_to(mark);
    region_.oldest_linked = oldest;
    return value;
  }

  std::optional<Identity> identity(Ref ref) override {
    const Value* const value = identify(at(ref));
    return Identity{value->fingerprint, value->rank};
  }

 private:
  struct Held {
    Value* value;
    Region::Mark mark;
  };
  // A recursive call that is under way. Meeting it again shows that the least fixed point is ⊥ there.
  struct Loop {
    Fingerprint call;
    std::uint64_t calls = 0;
  };

  std::size_t held() const override { return held_.size(); }
  void release(std::size_t mark) noexcept override {
    if (mark == held_.size()) return;
    region_.drop_to(held_[mark].mark);
    held_.resize(mark);
  }
  Ref hold(Value* value, Region::Mark mark) {
    held_.push_back({value, mark});
    return static_cast<Ref>(held_.size() - 1);
  }
  Value* at(Ref ref) const { return held_[static_cast<std::size_t>(ref)].value; }

  Value* projection(Move::Kind kind) { return kind == Move::Kind::First ? &first_ : &second_; }
  bool is_projection(const Value* move) const { return move == &first_ || move == &second_; }
  void push(Value* move) {
    if (spine_.size() == spine_.capacity()) spine_memory_.add(2 * sizeof(void*) * spine_.size());
    spine_.push_back(move);
  }
  Value* pop() {
    Value* const move = spine_.back();
    spine_.pop_back();
    return move;
  }

  // The projection onto the level: what does not fit is ⊥.
  Value* flat(Ground value, const Program* origin) {
    Value* const made = region_.make(Form::Bottom, 0);
    made->set(!level_ || level_->fits(value) ? value : Ground::bottom(), origin);
    return made;
  }
  Ground needed(const Value* value) {
    const Ground ground = value->ground();
    seen_.largest = std::max(seen_.largest, ground.size());
    return ground;
  }
  Value* compound(Form form, Function function, std::span<Value* const> parts) {
    Value* const value = region_.make(form, parts.size());
    value->function = function;
    std::ranges::copy(parts, value->fields());
    return value;
  }
  Value* compound(Form form, Function function, std::initializer_list<Value*> parts) {
    return compound(form, function, std::span(parts.begin(), parts.size()));
  }

  Value* evaluate(const Part& part, Value* const* environment) {
    if (part.constant != nullptr) return part.constant;
    if (part.meaning == nullptr) return environment[part.from[0]];
    Value* const value = region_.make(part.meaning->form, part.from.size());
    value->meaning = part.meaning;
    Value** field = value->fields();
    for (const std::uint32_t place : part.from) *field++ = environment[place];
    return value;
  }

  // ⟦H A₁ … Aₘ⟧ = ⟦H⟧ ⟦A₁⟧ … ⟦Aₘ⟧: the arguments go on the spine, and the head is returned.
  Value* evaluate(Meaning& meaning, Value* const* environment) {
    if (!meaning.ready) [[unlikely]] {
      meanings_.prepare(meaning);
    }
    if (meaning.body->span.source != nullptr) seen_.site = meaning.body;
    seen_.probed |= meaning.probe;
    if (meaning.pair) {
      return compound(Form::Pair, {},
                      {evaluate(meaning.head, environment), evaluate(meaning.arguments[0], environment)});
    }
    budget_.spend((meaning.moves.size() + meaning.environment) / 8);
    for (std::size_t move = 0; move < meaning.moves.size(); ++move) {
      const Move::Kind kind = meaning.moves[move];
      push(kind == Move::Kind::Apply ? evaluate(meaning.arguments[move], environment) : projection(kind));
    }
    return evaluate(meaning.head, environment);
  }

  // Looks at a delayed value, and keeps what it finds unless an oracle's passing answer went into it.
  Value* open(Value* value) {
    if (value->known != nullptr) return value->known;
    const std::uint64_t unstable = unstable_answers_;
    const Region::Mark mark = region_.mark();
    const Region::Mark oldest = std::exchange(region_.oldest_linked, UINT32_MAX);
    const std::size_t base = spine_.size();
    Value* result =
        apply(value->form == Form::Delayed ? evaluate(*value->meaning, value->fields()) : call_pending(value), base);
    if (unstable == unstable_answers_ && result->is_flat()) {
      value->set(result->ground(), result->origin);
      result = value;
      if (region_.oldest_linked >= mark && mark != 0) region_.drop_to(mark);
    } else if (unstable == unstable_answers_) {
      region_.remember(value, result);
    }
    region_.oldest_linked = std::min(oldest, region_.oldest_linked);
    return result;
  }

  Value* call_pending(Value* pending) {
    push((*pending)[pending->count - 1]);
    return compound(Form::Builtin, pending->function, pending->parts().first(pending->count - 1));
  }

  Value* force(Value* value) { return value->is_flat() ? value : apply(value, spine_.size()); }

  // Applies the value to the moves above `base`, the first on top.
  Value* apply(Value* value, std::size_t base) {
    guard_stack();
    if (++depth_ > kMaxDepth)
      throw OutOfReach("its denotation nests more than " + with_commas(kMaxDepth) + " evaluations");
    const Loop outer = loop_;
    for (;;) {
      budget_.spend();
      if (value->is_open()) {
        value = open(value);
      } else if (value->form == Form::Oracle && (spine_.size() > base || value->type->is_ground())) {
        value = apply_oracle(value, base);
      } else if (value->form == Form::Builtin && value->function == Function::Approximation) {
        value = unroll(value, base);
      } else if (spine_.size() == base) {
        loop_ = outer;
        --depth_;
        return value;
      } else if (value->form == Form::Lambda) {
        value = apply_lambda(value, base);
      } else if (value->form == Form::Pair) {
        value = (*value)[pop() == &first_ ? 0 : 1];
      } else if (value->form == Form::Builtin) {
        value = apply_builtin(value, base);
      } else {
        spine_.resize(base);  // ⊥ at a higher type gives ⊥ everywhere.
      }
    }
  }

  Value* apply_lambda(Value* function, std::size_t base) {
    Meaning& meaning = *function->meaning;
    if (environment_.size() < meaning.environment) environment_.resize(meaning.environment);
    Value** const environment = environment_.data();
    std::size_t count = 0;
    for (Value* const part : function->parts()) environment[count++] = part;
    while (count < meaning.environment && spine_.size() > base) environment[count++] = pop();
    if (seen_.on_binding) report_bindings(meaning, count);
    if (count == meaning.environment) return evaluate(meaning, environment);
    Value* const partial = compound(Form::Lambda, {}, std::span(environment, count));
    partial->meaning = &meaning;
    return partial;
  }

  void report_bindings(const Meaning& meaning, std::size_t count) const {
    const Program* binder = meaning.program;
    for (std::size_t place = binder->free.size(); place < count; ++place, binder = binder->left) {
      const Value* const argument = environment_[place];
      if (argument->form == Form::Oracle && argument->count == 0) {
        seen_.on_binding(static_cast<std::uint32_t>(argument->number), binder->var);
      }
    }
  }

  Value* apply_oracle(Value* oracle, std::size_t base) {
    std::size_t taken = 0;
    const Type* type = oracle->type;
    for (; !type->is_ground() && spine_.size() - taken > base; ++taken) {
      type = spine_[spine_.size() - 1 - taken] == &first_ ? type->left : type->right;
    }
    Value* const applied = region_.make(Form::Oracle, oracle->count + taken);
    applied->number = oracle->number;
    applied->type = type;
    applied->rank = oracle->rank;
    std::ranges::copy(oracle->parts(), applied->fields());
    for (Value*& move : applied->parts().last(taken)) move = pop();
    return type->is_ground() ? ask(applied) : applied;
  }

  // Kept out of line, so that its moves are not in every frame of apply().
  [[gnu::noinline]] Value* ask(Value* oracle) {
    std::array<Move, 8> few{};
    std::vector<Move> many(oracle->count > few.size() ? oracle->count : 0);
    const std::span<Move> moves = many.empty() ? std::span(few).first(oracle->count) : std::span(many);
    Answer answer;
    {
      const Frame frame(*this);
      for (std::size_t move = 0; move < moves.size(); ++move) {
        Value* const part = (*oracle)[move];
        moves[move] = is_projection(part) ? Move{part == &first_ ? Move::Kind::First : Move::Kind::Second}
                                          : Move{Move::Kind::Apply, hold(part, region_.mark())};
      }
      answer = oracles_->answer(*this, static_cast<std::uint32_t>(oracle->number), moves);
    }
    if (!answer.stable) ++unstable_answers_;
    return flat(answer.value, nullptr);
  }

  // fⁿ⁺¹(⊥) = f (fⁿ(⊥)), where kHuge stands for the limit.
  [[gnu::noinline]] Value* unroll(Value* approximation, std::size_t base) {
    if (approximation->number == 0) return flat(Ground::bottom(), seen_.site);
    Fingerprint call = identify((*approximation)[0])->fingerprint;
    for (std::size_t move = base; move < spine_.size(); ++move) call = call.with(identify(spine_[move])->fingerprint);
    budget_.spend(16 + spine_.size() - base);
    if (loop_.calls > 0 && call == loop_.call) {
      seen_.looped = true;
      return flat(Ground::bottom(), seen_.site);
    }
    if (std::has_single_bit(++loop_.calls)) loop_.call = call;
    Value* previous = approximation;
    if (approximation->number != kHuge) {
      previous = compound(Form::Builtin, Function::Approximation, approximation->parts());
      previous->number = approximation->number - 1;
    }
    push(previous);
    return (*approximation)[0];
  }

  [[gnu::noinline]] Value* apply_builtin(Value* builtin, std::size_t base) {
    const Function function = builtin->function;
    Arguments arguments{};
    std::size_t count = 0;
    for (Value* const part : builtin->parts()) arguments[count++] = part;
    while (count < arity_of(function) && spine_.size() > base) arguments[count++] = pop();
    if (count < arity_of(function)) return compound(Form::Builtin, function, std::span(arguments.data(), count));
    if (function == Function::Completed) return completed(arguments);
    if (function == Function::Entry) return extend(arguments);
    if (function == Function::Continue) {
      const Function add = arguments[3]->is_flat() ? Function::Entry : function_of(Constant::Extend);
      return bbc(arguments[0], arguments[1], compound(Form::Builtin, add, {arguments[2], arguments[3], arguments[4]}));
    }
    const auto constant = static_cast<Constant>(function);
    switch (constant) {
      case Constant::First: push(&first_); return arguments[0];
      case Constant::Second: push(&second_); return arguments[0];
      case Constant::ItNat:
      case Constant::ItLam:
      case Constant::ItList: return iterate(function, arguments);
      case Constant::Bbc: return bbc(arguments[0], arguments[1], arguments[2]);
      case Constant::Empty: return empty(arguments[0], force(arguments[1]));
      case Constant::Extend: return extend(arguments);
      case Constant::Complete:
        return complete(arguments[0], arguments[2], [&] {
          push(arguments[2]);
          return arguments[1];
        });
      case Constant::Fix: {
        Value* const approximation = compound(Form::Builtin, Function::Approximation, {arguments[0]});
        approximation->number = builtin->number;
        return approximation;
      }
      default: return strict(constant, arguments);
    }
  }

  Value* strict(Constant constant, const Arguments& arguments) {
    const Program* const site = seen_.site;
    std::array<Ground, 3> values;
    for (std::size_t place = 0; place < info(constant).arity; ++place) {
      Value* const argument = force(arguments[place]);
      values[place] = needed(argument);
      if (!values[place].defined()) return argument;
    }
    return flat(operate(terms_, constant, values), site);
  }

  Value* iterate(Function iterator, Arguments& arguments) {
    const std::size_t last = arity_of(iterator) - 1;
    Value* const subject = force(arguments[last]);
    const Ground value = needed(subject);
    const auto again = [&](Ground part) {
      arguments[last] = flat(part, nullptr);
      push(compound(Form::Pending, iterator, std::span(arguments.data(), last + 1)));
    };
    if (!value.defined()) return subject;
    if (value.kind() == Ground::Kind::Nat) {
      if (inspect(value.number()) == 0) return arguments[0];
      if (arguments[1]->form == Form::Builtin && arguments[1]->function == function_of(Constant::Succ)) {
        return add(force(arguments[0]), value.number());
      }
      again(Ground::of(value.number() - 1));
      return arguments[1];
    }
    if (value.kind() == Ground::Kind::List) {
      if (value.list() == &kNil) return arguments[0];
      push(flat(Ground::of_term(value.list()->last), nullptr));
      again(Ground::of_list(value.list()->init));
      return arguments[1];
    }
    const Term* const term = value.term();
    if (term->kind == Term::Kind::Index) {
      push(flat(Ground::of(term->index()), nullptr));
      return arguments[0];
    }
    if (term->kind == Term::Kind::App) again(Ground::of_term(term->right));
    again(Ground::of_term(term->left));
    return arguments[term->kind == Term::Kind::App ? 2 : 1];
  }

  // sⁿ, without n nested calls. If the sum fits the level, so did every number on the way.
  Value* add(Value* start, std::uint64_t n) {
    if (start->form == Form::Bottom) return start;
    if (inspect(start->number) + n >= kToken) throw OutOfReach("a number is too large");
    return flat(Ground::of(start->number + n), seen_.site);
  }

  Value* empty(Value* canonical, Value* point) {
    if (!needed(point).defined()) return point;
    return compound(Form::Pair, {}, {flat(Ground::of(1), nullptr), canonical});
  }

  // f t v u. It is defined by `eq`, whose answer 1 must fit the level.
  Value* extend(const Arguments& arguments) {
    Value* const same = strict(Constant::Eq, {arguments[1], arguments[3]});
    if (!needed(same).defined()) return same;
    if (same->number == 0) return compound(Form::Pair, {}, {same, arguments[2]});
    push(arguments[3]);
    return arguments[0];
  }

  template <class Otherwise>
  Value* complete(Value* table, Value* point, const Otherwise& otherwise) {
    const std::size_t base = spine_.size();
    push(point);
    Value* const answer = apply(table, base);
    push(&first_);
    Value* const missing = apply(answer, base);
    if (!needed(missing).defined()) return missing;
    if (inspect(missing->number) != 0) return otherwise();
    push(&second_);
    return answer;
  }

  Value* bbc(Value* m, Value* n, Value* table) {
    push(compound(Form::Builtin, Function::Completed, {m, n, table}));
    return n;
  }

  Value* completed(const Arguments& arguments) {
    Value* table = arguments[2];
    Value* const point = arguments[3];
    const auto is_entry = [](const Value* value) {
      return value->form == Form::Builtin && value->function == Function::Entry;
    };
    // A shortcut through entries, where no level can cut off the answers of `eq`.
    if (!level_ && is_entry(table)) {
      Value* const wanted = force(point);
      if (!needed(wanted).defined()) return wanted;
      for (; is_entry(table) && (*table)[1]->form == Form::Lam; table = (*table)[0]) {
        if ((*table)[1]->term == wanted->term) return (*table)[2];
        seen_.largest = std::max<std::uint64_t>(seen_.largest, 2);
        budget_.spend();
      }
    }
    return complete(table, point, [&] {
      push(compound(Form::Builtin, Function::Continue, std::span(arguments.data(), 4)));
      return arguments[0];
    });
  }

  Value* identify(Value* value) {
    if (value->identified) return value;
    guard_stack();
    budget_.spend();
    std::uint64_t key = value->number;
    if (value->is_flat()) key = value->ground().key();
    if (value->form == Form::Lambda || value->form == Form::Delayed) key = value->meaning->number;
    const bool is_entry = value->form == Form::Builtin && value->function == Function::Entry && value->count == 3;
    const auto function = static_cast<std::uint64_t>(value->is_flat() ? Function{} : value->function);
    Fingerprint print = Fingerprint{}.with(
        key, std::uint64_t{value->count} << 16 | function << 8 | static_cast<std::uint64_t>(value->form));
    for (Value* const part : value->parts()) value->rank = std::max(value->rank, identify(part)->rank);
    for (const Value* const part : value->parts().subspan(is_entry ? 1 : 0)) print = print.with(part->fingerprint);
    // Tables with the same entries meet, whatever order they were filled in.
    value->fingerprint = is_entry ? print + (*value)[0]->fingerprint : print;
    value->identified = true;
    return value;
  }

  Terms& terms_;
  Budget& budget_;
  std::optional<Level> level_;
  Oracles* oracles_;
  Footprints unwatched_;
  Footprints& seen_;
  Meanings meanings_;
  Region region_;
  Holding spine_memory_;
  std::vector<Held> held_;
  std::vector<Value*> spine_;
  std::vector<Value*> environment_;
  Value first_{Form::Pair, {}, false, 0, 0, 0, {1}, {nullptr}, {}};
  Value second_{Form::Pair, {}, false, 0, 0, 0, {2}, {nullptr}, {}};
  Loop loop_;
  std::size_t depth_ = 0;
  std::uint64_t unstable_answers_ = 0;
};

}  // namespace
}  // namespace denotation

std::unique_ptr<Evaluator> make_denotation(Store& store, const DenotationOptions& options) {
  return std::make_unique<denotation::Denotation>(store, options);
}

}  // namespace barrel
