// A store and a scope in which a test can write its phrases as text.
#pragma once

#include <cstdint>
#include <deque>
#include <random>
#include <string>

#include "syntax/script.h"

namespace barrel {

class Lab {
 public:
  explicit Lab(std::uint64_t steps = Budget::kDefaultSteps) : budget(steps) {}

  // The script's last command. Throws its first error.
  Command read(const std::string& script);
  void declare(const std::string& declarations) { read(declarations + "; level 1"); }
  Typed program(const std::string& text) { return std::get<Typed>(read("eval " + text).subject); }
  Claim claim(const std::string& text) { return std::get<Claim>(read("check " + text).subject); }
  PoleChoice pole(const std::string& text) { return std::get<PoleChoice>(read("pole " + text).subject); }
  const Type* type(const std::string& text) { return std::get<const Type*>(read("domain " + text).subject); }
  const Term* term(const std::string& text) { return std::get<Reduction>(read("reduce " + text).subject).term; }
  const FTerm* f_term(const std::string& text) { return std::get<const FTerm*>(read("normalize " + text).subject); }

  Budget budget;
  Store store{budget};

 private:
  Scope scope_;
  std::deque<Source> sources_;
};

// The same numbers on every platform, which the standard's distributions do not promise.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }
  bool one_in(std::uint64_t odds) { return below(odds) == 0; }
  template <class Items>
  auto pick(const Items& items) {
    return *std::next(std::begin(items), static_cast<std::ptrdiff_t>(below(std::size(items))));
  }

 private:
  std::mt19937_64 engine_;
};

// How many seeds a property tries: `usual`, times the environment's BARREL_TEST_SCALE for a longer hunt.
std::uint64_t seed_count(std::uint64_t usual);

}  // namespace barrel
