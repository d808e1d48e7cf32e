// Joins types and evaluators to domain/: D_k[σ] as a shape, and values as elements of it.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "domain/domains.h"
#include "domain/notation.h"
#include "semantics/evaluator.h"
#include "semantics/level.h"

namespace barrel {

// Throws OutOfReach if a ground type has too many values to number.
Shape shape_of(const Type* type, const Level& level);

class FiniteModel final : public Oracles {
 public:
  FiniteModel(Store& store, Level level)
      : store_(store), level_(level), order_(store.terms()), domains_(store.budget()) {}

  Store& store() const { return store_; }
  const Level& level() const { return level_; }
  Domains& domains() { return domains_; }
  const Shape& shape(const Type* type);

  // The projection of a ground value onto the level, and the embedding back.
  Element element(Ground value, const Type* type);
  Ground ground(const Element& flat) const;

  // ⟦P⟧ at the level.
  Element denote(const Program* program, const Type* type);
  // ⊥, P ⊥, P (P ⊥), … up to the first fixed point. P has type σ → σ.
  std::vector<Element> iterates(const Program* program, const Type* type);

  // The evaluator must have this model as its oracles.
  Ref embed(Evaluator& evaluator, const Element& element, const Type* type);
  Element project(Evaluator& evaluator, Ref head, std::vector<Move> moves, const Type* type);
  Answer answer(Evaluator& evaluator, std::uint32_t tag, std::span<const Move> moves) override;

  // Nameless ASCII as in the JSON fields, or for people.
  ElementNotation notation(bool for_people) const;
  std::string text(const Element& element, bool for_people);

 private:
  struct Embedded {
    Element element;
    const Type* type;
  };

  Store& store_;
  Level level_;
  GroundOrder order_;
  Domains domains_;
  Holding memory_{store_.budget()};
  std::unordered_map<const Type*, Shape> shapes_;
  std::unordered_map<Element, std::uint32_t> tags_;
  std::vector<Embedded> embedded_;
};

}  // namespace barrel
