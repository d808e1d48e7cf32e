#include "semantics/operations.h"

namespace barrel {

Ground operate(Terms& terms, Constant constant, std::span<const Ground> arguments) {
  const Ground first = arguments[0];
  switch (constant) {
    case Constant::Succ:
      if (inspect(first.number()) + 1 == kToken) throw OutOfReach("a number is too large");
      return Ground::of(first.number() + 1);
    case Constant::Var: return Ground::of_term(terms.index(inspect(first.number())));
    case Constant::Abs: return Ground::of_term(terms.abs(first.term()));
    case Constant::App: return Ground::of_term(terms.app(first.term(), arguments[1].term()));
    case Constant::Cons: return Ground::of_list(terms.cons(first.list(), arguments[1].term()));
    case Constant::Apps: return Ground::of_term(terms.apps(first.term(), arguments[1].list()));
    case Constant::Shifts: return Ground::of_list(terms.shift(first.list()));
    case Constant::Subst:
      return Ground::of_term(terms.subst(first.term(), inspect(arguments[1].number()), arguments[2].list()));
    case Constant::Eq: return Ground::of(first.term() == arguments[1].term() ? 0 : 1);
    case Constant::Red: return Ground::of_term(terms.step(first.term()).value_or(first.term()));
    default: throw Defect("a constant that is not strict was applied to ground values");
  }
}

}  // namespace barrel
