// Seeded random well-typed programs, and shrinking of those that break a property.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tests/harness/lab.h"

namespace barrel {

struct Flavour {
  bool partial = false;       // bot and fix.
  bool numbers_only = false;  // Only 0 and 1, tested but never counted up: nothing overflows level 2.
  std::uint64_t bbc_odds = 12;
};

class RandomPrograms {
 public:
  RandomPrograms(Store& store, Dice& dice, Flavour flavour) : store_(store), dice_(dice), flavour_(flavour) {}

  const Type* type(int depth);
  const Type* ground_type();
  const Type* function_type();
  const Type* endofunction_type();
  const Program* program(const Type* wanted, int depth);
  const Program* bbc_call(int depth);

 private:
  const Program* introduce(const Type* wanted, int depth);
  const Program* leaf(const Type* wanted);
  const Program* use_variable(const Type* wanted, int depth);
  const Program* use_constant(const Type* wanted, int depth);
  const Program* operation(const Type* wanted, int depth);
  const Program* applied(Constant function, const std::vector<const Type*>& parameters, int depth);

  Store& store_;
  Dice& dice_;
  Flavour flavour_;
  std::vector<const Var*> scope_;
};

// Says what is wrong with a program, if anything is.
using Property = std::function<std::optional<std::string>(Store&, Typed)>;

struct Hunt {
  std::uint64_t decided = 0;  // Programs on which the property did not run out of steps.
  std::string failure;        // The first, shrunk.
};

Hunt hunt(std::uint64_t seeds, Flavour flavour, const std::function<Typed(RandomPrograms&)>& make,
          const Property& property);

}  // namespace barrel
