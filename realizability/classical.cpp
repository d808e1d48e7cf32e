// Classical logic, countable choice and comprehension (sections 5.3 and 5.4).
#include "realizability/translation.h"
#include "support/stack.h"

namespace barrel {

Expr Translation::dne(const Type* a) {
  guard_stack();
  return shared(Family::Dne, a, [&] {
    // From x : ¬¬A to ¬¬B, where `part` takes a realizer of A to one of B.
    const auto through = [&](Expr x, const auto& part) {
      return fn({"k"}, [&](Expr k) { return x(fn({"u"}, [&](Expr u) { return k(part(u)); })); });
    };
    if (a->kind == Type::Kind::Arrow) {
      return fn({"x", "y"}, [&](Expr x, Expr y) { return dne(a->right)(through(x, [&](Expr u) { return u(y); })); });
    }
    if (a->kind == Type::Kind::Product) {
      return fn({"x"}, [&](Expr x) { return pair(dne(a->left)(through(x, p1)), dne(a->right)(through(x, p2))); });
    }
    return fn({"x"}, [&](Expr x) { return x(identity("y")); });
  });
}

Expr Translation::exf(const Type* a) {
  return shared(Family::Exf, a, [&] { return fn({"x"}, [&](Expr x) { return dne(a)(always(x)); }); });
}

// First guess that A is false. If it is then shown true, go back with that evidence.
Expr Translation::guess(const Type* a, Expr k) {
  return k(pair(exf(a), fn({"u"}, [&](Expr u) { return k(pair(always(u), always(z))); })));
}

Expr Translation::decide(const Type* a) {
  return fn({"x"}, [&](Expr x) { return guess(a, x); });
}

Expr Translation::choice(const Type* b) {
  return fn({"phi", "x"},
            [&](Expr phi, Expr x) { return bbc(fn({"y"}, [&](Expr y) { return exf(b)(phi(y)); }), x, empty(b)); });
}

// The paper prints the outer exf at A. Only at b ⇔ A is the program well typed.
Expr Translation::comp(const Type* a) {
  const Type* const b = iff_type(&kNat, a);
  return shared(Family::Comp, a, [&] {
    return fn({"x"}, [&](Expr x) { return bbc(fn({"y"}, [&](Expr y) { return exf(b)(guess(a, y)); }), x, empty(b)); });
  });
}

Expr Translation::empty(const Type* entry) const { return of(empty_table(store, entry)); }

}  // namespace barrel
