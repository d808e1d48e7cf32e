// The small-step rules of figure 3, one for one: call by name, by substitution, with bbc restarted. It is slow, and it
// is what the other evaluators are tested against.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "semantics/evaluator.h"

namespace barrel {

// A derived constant either takes one step, or runs its definition in the prelude.
enum class Derived : std::uint8_t { Native, Defined };

class Reference final : public Evaluator {
 public:
  Reference(Store& store, Derived derived, Oracles* oracles = nullptr);

  Ref hold(const Program* program) override;
  Ref hold(Ground value) override;
  Ref hold(const Oracle& oracle) override;
  Ground run(Ref head, std::span<const Move> moves) override;

  // Stepping by hand: start(), then step() until it gives no rule's name.
  void start(const Program* program);
  std::optional<std::string_view> step();
  // The whole program as it now stands. It is valid until the next step.
  const Program* current();

  // Whether it has stopped at `bot`, rather than at a value.
  bool is_stuck() const { return focus_->is(Constant::Bot); }
  std::uint64_t bbc_calls() const { return bbc_calls_; }

 private:
  // One layer of the evaluation context E[_]: `function _` if the function is there, else `_ argument`.
  struct Layer {
    const Program* function = nullptr;
    const Program* argument = nullptr;
  };
  using Arguments = std::array<const Program*, 4>;

  std::size_t held() const override { return held_.size(); }
  void release(std::size_t mark) noexcept override { held_.resize(mark); }

  bool has_arguments(std::size_t count) const;
  const Program* pop_argument();
  void apply(const Program* function, std::initializer_list<const Program*> arguments);
  bool descend_to_value(Constant constant);
  std::string_view contract(Constant constant);
  std::string_view iterate(Constant iterator, const Arguments& arguments);
  const Program* defined(Constant constant);
  std::string_view ask_oracle();
  void collect();

  Store& store_;
  Derived derived_;
  Oracles* oracles_;
  std::array<const Program*, kConstants.size()> definitions_{};
  // Reducts are made here, and what is still in use is now and then moved to a new one.
  std::unique_ptr<Store> scratch_;
  std::uint32_t first_scratch_id_ = 0;
  std::uint32_t collect_at_ = 0;
  Holding context_memory_;
  std::size_t deepest_ = 0;
  std::vector<const Program*> held_;
  std::vector<Layer> context_;
  std::size_t base_ = 0;
  const Program* focus_ = nullptr;
  std::uint64_t bbc_calls_ = 0;
};

}  // namespace barrel
