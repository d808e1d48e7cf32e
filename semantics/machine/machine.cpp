// The machine's main loop, and its constants.
#include "semantics/machine.h"

#include <array>

#include "semantics/machine/code.h"
#include "semantics/machine/resumption.h"
#include "semantics/operations.h"
#include "support/stack.h"

namespace barrel {
namespace machine {
namespace {

using Kind = Frame::Kind;
using Arguments = std::array<Cell*, 4>;

constexpr std::uint64_t word_of(Constant constant) { return static_cast<std::uint64_t>(constant); }

// How many arguments an operation takes, and from which one on it needs them as ground values.
struct Demand {
  std::uint8_t arity;
  std::uint8_t strict_from;
};

constexpr auto kDemands = [] {
  std::array<Demand, kConstants.size() + 3> demands{};
  for (std::size_t at = 0; at < kConstants.size(); ++at) {
    const auto constant = static_cast<Constant>(at);
    const std::uint8_t arity = kConstants[at].arity;
    const bool iterates = constant >= Constant::ItNat && constant <= Constant::ItList;
    demands[at] = {arity, static_cast<std::uint8_t>(is_strict(constant) ? 0 : arity - (iterates ? 1 : 0))};
  }
  demands[static_cast<std::size_t>(Op::Ask)] = {2, 1};      // handle, point
  demands[static_cast<std::size_t>(Op::AskBase)] = {4, 3};  // handle, point, the base table's pair, its first part
  demands[static_cast<std::size_t>(Op::Apply)] = {2, 2};
  return demands;
}();

// Whether the function cannot answer without its next argument.
bool is_strict_function(Cell* function) {
  if (function->tag == Tag::Closure)
    return function->code->forces_last && function->count + 1U == function->code->slots;
  if (function->tag != Tag::Partial) return false;
  const Demand demand = kDemands[function->word];
  return function->count + 1 == demand.arity && demand.strict_from < demand.arity;
}

// Each step returns the next cell to evaluate, or null for ⊥.
class Machine final : public Evaluator {
 public:
  Machine(Store& store, const MachineOptions& options)
      : terms_(store.terms()),
        budget_(store.budget()),
        options_(options),
        compiler_(store),
        heap_(budget_, options.collect_often),
        stack_(budget_),
        bbc_(heap_, stack_, budget_, options.log) {}

  Ref hold(const Program* program) override { return hold(compiler_.fixed(program)); }
  Ref hold(Ground value) override {
    return hold(value.defined() ? heap_.make(value) : heap_.make(Tag::Partial, word_of(Constant::Bot), {}));
  }
  Ref hold(const Oracle& oracle) override {
    Cell* const cell = heap_.make(Tag::Oracle, 0, {heap_.make(Ground::of(oracle.tag))});
    cell->type = oracle.type;
    return hold(cell);
  }

  Ground run(Ref head, std::span<const Move> moves) override {
    guard_stack();
    const std::size_t base = stack_.size();
    stack_.push(machine::Frame(Kind::Barrier));
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
      if (move->kind == Move::Kind::Apply) {
        stack_.push(held_[static_cast<std::size_t>(move->argument)]);
      } else {
        push(move->kind == Move::Kind::First ? Kind::First : Kind::Second);
      }
    }
    Cell* const result = evaluate(held_[static_cast<std::size_t>(head)]);
    stack_.drop_updates(base + 1);
    stack_.cut(base);
    return result == nullptr ? Ground::bottom() : result->ground();
  }

 private:
  std::size_t held() const override { return held_.size(); }
  void release(std::size_t mark) noexcept override { held_.resize(mark); }

  Ref hold(Cell* cell) {
    held_.push_back(cell);
    return static_cast<Ref>(held_.size() - 1);
  }
  void push(Kind kind, Cell* cell = nullptr, std::uint64_t extra = 0) {
    stack_.push(machine::Frame(kind, cell, extra));
  }

  void push_around(Constant unary) {
    if (is_strict(unary)) return push(Kind::Unary, nullptr, word_of(unary));
    push(unary == Constant::First ? Kind::First : Kind::Second);
  }

  Cell* evaluate(Cell* cell) {
    while (cell != nullptr) {
      budget_.spend();
      if (heap_.crowded()) [[unlikely]] {
        collect(cell);
      }
      switch (cell->tag) {
        case Tag::Nat:
        case Tag::Lam:
        case Tag::List:
          if (stack_.top().kind() == Kind::Barrier) return cell;
          cell = give(cell);
          break;
        case Tag::Pair: cell = give(cell); break;
        case Tag::Closure: cell = stack_.has_argument() ? enter_closure(cell) : give(cell); break;
        case Tag::Partial: cell = enter_partial(cell); break;
        case Tag::Handle:
          cell = stack_.has_argument() ? perform(Op::Ask, {cell, stack_.pop().cell}) : give(cell);
          break;
        case Tag::Continuation: cell = stack_.has_argument() ? bbc_.resume(cell, stack_.pop().cell) : give(cell); break;
        case Tag::Oracle: cell = enter_oracle(cell); break;
        case Tag::Thunk:
        case Tag::Call:
        case Tag::Knot: cell = enter_suspended(cell); break;
        case Tag::Indirection: cell = cell->target; break;
        case Tag::Renamed: cell = bbc_.resolve(cell); break;
        default: throw Defect("the machine entered a cell that is no value");
      }
    }
    return nullptr;
  }

  void collect(Cell*& current) {
    heap_.collect([&](bool all) {
      heap_.keep(current);
      for (Cell*& cell : held_) heap_.keep(cell);
      // Frames that have not changed since the last collection point only at old cells.
      const std::size_t untouched = stack_.take_untouched();
      for (std::size_t at = all ? 0 : untouched; at < stack_.size(); ++at) heap_.keep(stack_[at].cell);
      return held_.size() + stack_.size();
    });
  }

  // Hands a value to the frame on top.
  Cell* give(Cell* value) {
    const machine::Frame frame = stack_.pop();
    switch (frame.kind()) {
      case Kind::First: return (*value)[0];
      case Kind::Second: return (*value)[1];
      case Kind::Update: heap_.redirect(frame.cell, value); return value;
      case Kind::Strict: {
        Cell* const waiting = bbc_.resolve(frame.cell);
        Arguments arguments{};
        std::ranges::copy(waiting->parts(), arguments.begin());
        arguments[frame.extra()] = value;
        return perform(static_cast<Op>(waiting->word), arguments);
      }
      case Kind::Unary: return compute(static_cast<Constant>(frame.extra()), {value});
      case Kind::Repeat:
        if (frame.extra() > 1) push(Kind::Repeat, frame.cell, frame.extra() - 1);
        stack_.push(value);
        return frame.cell;
      case Kind::Marker: bbc_.returned(frame, value->ground()); return value;
      default: throw Defect("the machine met an ill-typed program");
    }
  }

  Cell* make(const Operand& operand, Cell* const* slots) {
    if (operand.kind == Operand::Kind::Slot) return slots[operand.slot];
    if (operand.kind == Operand::Kind::Fixed) return operand.cell;
    if (operand.kind == Operand::Kind::Successor) {
      const Cell* const number = followed(slots[operand.slot]);
      if (number->tag == Tag::Nat && number->word + 1 < kToken) return heap_.make(Ground::of(number->word + 1));
    }
    Cell* const cell = heap_.allocate(operand.code->arity > 0 ? Tag::Closure : Tag::Thunk, operand.captures.size());
    cell->code = operand.code;
    std::uint32_t stamp = 0;
    Cell** field = cell->fields();
    for (const std::uint32_t slot : operand.captures) {
      *field++ = slots[slot];
      stamp = std::max(stamp, slots[slot]->stamp);
    }
    cell->stamp = stamp;
    return cell;
  }

  Cell* execute(Code& code, Cell* const* slots) {
    if (!code.compiled) [[unlikely]] {
      compiler_.compile(code);
    }
    if (code.is_pair) return heap_.make(Tag::Pair, 0, {make(code.head, slots), make(code.arguments[0], slots)});
    budget_.spend((code.arguments.size() + code.slots) / 4);
    for (const Operand& argument : code.arguments) {
      if (argument.kind == Operand::Kind::Around) {
        push_around(static_cast<Constant>(argument.slot));
      } else {
        stack_.push(make(argument, slots));
      }
    }
    return make(code.head, slots);
  }

  Cell* enter_closure(Cell* closure) {
    Code& code = *closure->code;
    if (slots_.size() < code.slots) slots_.resize(code.slots);
    Cell** const slots = slots_.data();
    std::size_t count = 0;
    for (Cell* const part : closure->parts()) slots[count++] = part;
    while (count < code.slots && stack_.has_argument()) slots[count++] = stack_.pop().cell;
    if (count == code.slots) return execute(code, slots);
    budget_.spend(count / 4);
    return heap_.make(Tag::Closure, closure->word, std::span(slots, count));
  }

  Cell* enter_suspended(Cell* cell) {
    // Its value is needed to find its value.
    if (cell->busy) return nullptr;
    cell->busy = true;
    push(Kind::Update, cell);
    if (cell->tag == Tag::Thunk) return execute(*cell->code, cell->fields());
    if (cell->tag == Tag::Knot) {
      stack_.push(cell);
      return (*cell)[0];
    }
    Arguments arguments{};
    std::ranges::copy(cell->parts(), arguments.begin());
    return perform(static_cast<Op>(cell->word), arguments);
  }

  Cell* enter_partial(Cell* partial) {
    const std::size_t arity = kDemands[partial->word].arity;
    Arguments arguments{};
    std::size_t count = 0;
    for (Cell* const part : partial->parts()) arguments[count++] = part;
    while (count < arity && stack_.has_argument()) arguments[count++] = stack_.pop().cell;
    if (count == arity) return perform(static_cast<Op>(partial->word), arguments);
    return give(count == partial->count ? partial
                                        : heap_.make(Tag::Partial, partial->word, std::span(arguments.data(), count)));
  }

  Cell* perform(Op op, Arguments arguments) {
    const auto word = static_cast<std::uint64_t>(op);
    const Demand demand = kDemands[word];
    for (std::size_t at = demand.strict_from; at < demand.arity; ++at) {
      arguments[at] = followed(arguments[at]);
      if (arguments[at]->is_ground()) continue;
      if (demand.arity == 1) {
        push(Kind::Unary, nullptr, word);
      } else {
        push(Kind::Strict, heap_.make(Tag::Call, word, std::span(arguments.data(), demand.arity)), at);
      }
      return arguments[at];
    }
    if (op == Op::Ask) return ask(bbc_.resolve(arguments[0]), arguments[1]);
    if (op == Op::Apply) {
      stack_.push(arguments[1]);
      return arguments[0];
    }
    if (op == Op::AskBase) {
      if (inspect(arguments[3]->word) != 0)
        return bbc_.miss(bbc_.resolve(arguments[0]), bbc_.resolve(arguments[1])->term);
      push(Kind::Second);
      return arguments[2];
    }
    const auto constant = static_cast<Constant>(op);
    switch (constant) {
      case Constant::First:
      case Constant::Second: push_around(constant); return arguments[0];
      case Constant::ItNat: return it_nat(arguments);
      case Constant::ItLam: return it_lam(arguments);
      case Constant::ItList: return it_list(arguments);
      case Constant::Bot: return nullptr;
      case Constant::Fix: return heap_.make(Tag::Knot, 0, {arguments[0]});
      case Constant::Bbc: return bbc(arguments);
      case Constant::Empty:
      case Constant::Extend:
      case Constant::Complete: return unfold(constant, arguments);
      default: return compute(constant, arguments);
    }
  }

  Cell* compute(Constant constant, const Arguments& arguments) {
    std::array<Ground, 3> values;
    for (std::size_t at = 0; at < info(constant).arity; ++at) values[at] = arguments[at]->ground();
    return heap_.make(operate(terms_, constant, values));
  }

  Cell* unfold(Constant constant, const Arguments& arguments) {
    for (std::size_t at = info(constant).arity; at-- > 0;) stack_.push(arguments[at]);
    return compiler_.definition_of(constant);
  }

  // The iterator again, on a part of its last argument.
  Cell* again(Constant iterator, Arguments arguments, Ground part) {
    const std::size_t arity = info(iterator).arity;
    arguments[arity - 1] = heap_.make(part);
    return heap_.make(Tag::Call, word_of(iterator), std::span(arguments.data(), arity));
  }

  Cell* it_nat(const Arguments& arguments) {
    const std::uint64_t n = inspect(arguments[2]->word);
    if (n == 0) return arguments[0];
    Cell* const step = followed(arguments[1]);
    // Every value on the way is needed, so they can be computed from the inside out, in constant space.
    if (is_strict_function(step) && n <= machine::Frame::kMaxExtra) {
      push(Kind::Repeat, step, n);
      return arguments[0];
    }
    stack_.push(again(Constant::ItNat, arguments, Ground::of(n - 1)));
    return step;
  }

  Cell* it_lam(const Arguments& arguments) {
    const Term* const term = arguments[3]->term;
    if (term->kind == Term::Kind::Index) {
      stack_.push(heap_.make(Ground::of(term->index())));
      return arguments[0];
    }
    if (term->kind == Term::Kind::App) stack_.push(again(Constant::ItLam, arguments, Ground::of_term(term->right)));
    stack_.push(again(Constant::ItLam, arguments, Ground::of_term(term->left)));
    return arguments[term->kind == Term::Kind::App ? 2 : 1];
  }

  Cell* it_list(const Arguments& arguments) {
    const TermList* const list = arguments[2]->list;
    if (list == &kNil) return arguments[0];
    stack_.push(heap_.make(Ground::of_term(list->last)));
    stack_.push(again(Constant::ItList, arguments, Ground::of_list(list->init)));
    return arguments[1];
  }

  // A handle evaluates the point that it is asked for. So a table that might not is taken through the rule once,
  // after which every table is an extension, and strict.
  Cell* bbc(const Arguments& arguments) {
    Cell* const table = bbc_.resolve(arguments[2]);
    Code::Table form = table->tag == Tag::Thunk ? table->code->table : Code::Table::Unknown;
    if (table->tag == Tag::Partial && table->word == word_of(Constant::Empty) && table->count == 1)
      form = Code::Table::Empty;
    if (table->tag == Tag::Partial && table->word == word_of(Constant::Extend) && table->count == 3)
      form = Code::Table::Strict;
    if (form != Code::Table::Unknown && !options_.restart) {
      return bbc_.start(arguments[0], arguments[1], form == Code::Table::Empty ? nullptr : table);
    }
    bbc_.count_restart();
    return unfold(Constant::Bbc, arguments);
  }

  Cell* ask(Cell* handle, Cell* point) {
    if (Cell* const entry = bbc_.find(handle, point->term)) return entry;
    Cell* const base = Resumption::base_of(handle);
    if (base == nullptr) return bbc_.miss(handle, point->term);
    // The base table's answer, `base point`, is shared between its two projections.
    Cell* const answer = heap_.make(Tag::Call, static_cast<std::uint64_t>(Op::Apply), {base, point});
    return perform(Op::AskBase, {handle, point, answer, heap_.make(Tag::Call, word_of(Constant::First), {answer})});
  }

  // An oracle's moves are its fields: an argument, or null for a projection followed by a Nat that says which.
  Cell* enter_oracle(Cell* oracle) {
    std::vector<Cell*> fields(oracle->parts().begin(), oracle->parts().end());
    const Type* type = oracle->type;
    for (; !type->is_ground() && stack_.top().kind() <= Kind::Second; stack_.pop()) {
      const Kind kind = stack_.top().kind();
      fields.push_back(stack_.top().cell);
      if (kind != Kind::Argument) fields.push_back(heap_.make(Ground::of(kind == Kind::First ? 0 : 1)));
      type = kind == Kind::First ? type->left : type->right;
    }
    budget_.spend(fields.size());
    if (type->is_ground()) return ask_oracle(fields);
    Cell* const partial = heap_.make(Tag::Oracle, 0, fields);
    partial->type = type;
    return give(partial);
  }

  Cell* ask_oracle(const std::vector<Cell*>& fields) {
    // The oracle may evaluate a cell that is under way here, and may answer otherwise next time.
    std::size_t base = stack_.size();
    while (stack_[base - 1].kind() != Kind::Barrier) --base;
    budget_.spend((stack_.size() - base) / 4);
    stack_.drop_updates(base);
    const Evaluator::Frame frame(*this);
    std::vector<Move> moves;
    for (std::size_t at = 1; at < fields.size(); ++at) {
      if (fields[at] != nullptr) {
        moves.push_back({Move::Kind::Apply, hold(fields[at])});
      } else {
        moves.push_back({fields[++at]->word == 0 ? Move::Kind::First : Move::Kind::Second});
      }
    }
    const Ground answer = options_.oracles->answer(*this, static_cast<std::uint32_t>(fields[0]->word), moves).value;
    return answer.defined() ? heap_.make(answer) : nullptr;
  }

  Terms& terms_;
  Budget& budget_;
  MachineOptions options_;
  Compiler compiler_;
  Heap heap_;
  Stack stack_;
  Resumption bbc_;
  std::vector<Cell*> held_;
  std::vector<Cell*> slots_;
};

}  // namespace
}  // namespace machine

std::unique_ptr<Evaluator> make_machine(Store& store, const MachineOptions& options) {
  return std::make_unique<machine::Machine>(store, options);
}

}  // namespace barrel
