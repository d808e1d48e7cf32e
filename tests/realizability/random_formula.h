// Seeded random formulas, over variables that the caller has in scope.
#pragma once

#include <array>
#include <vector>

#include "tests/harness/lab.h"

namespace barrel {

class RandomFormulas {
 public:
  RandomFormulas(Store& store, Dice& dice, std::vector<Sort> sorts)
      : store_(store), dice_(dice), sorts_(std::move(sorts)) {}

  const Var* fresh() { return store_.var("v", dice_.pick(sorts_)); }

  const Var* in_scope(Sort sort) {
    std::vector<const Var*> found;
    std::ranges::copy_if(scope, std::back_inserter(found), [&](const Var* var) { return var->sort == sort; });
    return found.empty() ? nullptr : dice_.pick(found);
  }

  const Program* element(Sort sort) {
    if (const Var* const var = in_scope(sort); var != nullptr && !dice_.one_in(4)) return variable(store_, var);
    const std::uint64_t n = dice_.below(2);
    return literal(store_, sort == Sort::Nat ? Ground::of(n) : Ground::of_term(store_.terms().index(n)));
  }

  const Formula* atom() {
    const Sort sort = dice_.pick(sorts_);
    const Var* const var = in_scope(sort);
    if (var == nullptr || dice_.one_in(5)) return truth(store_, dice_.one_in(5));
    if (sort == Sort::Bool) return boolean(store_, var);
    if (sort == Sort::Set) return member(store_, element(Sort::Lam), var);
    return make(store_, Formula{.kind = Formula::Kind::Equal, .first = variable(store_, var), .second = element(sort)});
  }

  const Formula* formula(int depth) {
    const std::uint64_t choice = depth == 0 ? 0 : dice_.below(8);
    if (choice == 0) return atom();
    if (choice < 3) return quantified(depth - 1);
    const Formula* const left = formula(depth - 1);
    const Formula* const right = formula(depth - 1);
    return choice == 3 ? conjunction(store_, left, right) : implies(store_, left, right);
  }

  const Formula* quantified(int depth) {
    scope.push_back(fresh());
    const Formula* const result = forall(store_, scope.back(), formula(depth));
    scope.pop_back();
    return result;
  }

  std::vector<const Var*> scope;

 private:
  Store& store_;
  Dice& dice_;
  std::vector<Sort> sorts_;
};

}  // namespace barrel
