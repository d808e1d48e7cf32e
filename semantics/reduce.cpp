#include "semantics/reduce.h"

#include <bit>
#include <vector>

#include "support/stack.h"

namespace barrel {
namespace {

using Kind = Term::Kind;

class Reducer {
 public:
  Reducer(Terms& terms, Strategy strategy) : terms_(terms), strategy_(strategy), memory_(terms.budget()) {}

  // The arguments stay on a stack, so that a step does not rebuild the spine.
  const Term* normal_form(const Term* term) {
    guard_stack();
    const std::size_t base = arguments_.size();
    for (;;) {
      terms_.budget().spend();
      if (term->kind == Kind::App) {
        push(term->right);
        term = term->left;
      } else if (term->kind == Kind::Abs && arguments_.size() > base) {
        term = terms_.beta(term->left, pop());
        ++steps;
      } else {
        break;
      }
    }
    const bool full = strategy_ == Strategy::NormalOrder;
    if (term->kind == Kind::Abs && full) return terms_.abs(normal_form(term->left));
    while (arguments_.size() > base) term = terms_.app(term, full ? normal_form(pop()) : pop());
    return term;
  }

  std::uint64_t steps = 0;

 private:
  void push(const Term* argument) {
    if (arguments_.size() == arguments_.capacity()) memory_.add(2 * sizeof(void*) * arguments_.size());
    arguments_.push_back(argument);
  }
  const Term* pop() {
    const Term* const argument = arguments_.back();
    arguments_.pop_back();
    return argument;
  }

  Terms& terms_;
  Strategy strategy_;
  Holding memory_;
  std::vector<const Term*> arguments_;
};

const Term* under_two_binders(const Term* term) {
  return term->kind == Kind::Abs && term->left->kind == Kind::Abs ? term->left->left : nullptr;
}

bool is_index(const Term* term, std::uint64_t index) { return term->kind == Kind::Index && term->index() == index; }

}  // namespace

Reduct reduce(Terms& terms, const Term* term, Strategy strategy) {
  Reducer reducer(terms, strategy);
  const Term* const result = reducer.normal_form(term);
  return {result, reducer.steps};
}

std::optional<const Term*> reduce_once(Terms& terms, const Term* term, Strategy strategy) {
  if (strategy == Strategy::WeakHead) return terms.step(term);
  guard_stack();
  terms.budget().spend();
  if (term->kind == Kind::Index) return std::nullopt;
  if (term->kind == Kind::App && term->left->kind == Kind::Abs) return terms.beta(term->left->left, term->right);
  if (const auto left = reduce_once(terms, term->left, strategy)) {
    return term->kind == Kind::Abs ? terms.abs(*left) : terms.app(*left, term->right);
  }
  const auto right = term->kind == Kind::App ? reduce_once(terms, term->right, strategy) : std::nullopt;
  return right ? std::optional(terms.app(term->left, *right)) : std::nullopt;
}

const RunLengths::Run& RunLengths::advance(const Term* term, std::uint64_t n) {
  const auto [entry, added] = runs_.try_emplace(term, Run{term, term});
  if (added) memory_.add(2 * sizeof(Run) + 16);
  Run& run = entry->second;
  while (run.state == State::Running && run.steps <= n) {
    const std::optional<const Term*> next = terms_.step(run.current);
    if (!next) {
      run.state = State::Normal;
    } else if (*next == run.landmark) {
      run.state = State::Looping;
    } else {
      run.current = *next;
      if (std::has_single_bit(++run.steps)) run.landmark = run.current;
    }
  }
  return run;
}

bool RunLengths::runs(const Term* term, std::uint64_t n) {
  if (term->kind != Kind::App) return false;
  const Run& run = advance(term, n);
  return run.state == State::Looping || run.steps > n;
}

std::optional<std::uint64_t> church_numeral(const Term* term) {
  const Term* body = under_two_binders(term);
  if (body == nullptr) return std::nullopt;
  std::uint64_t count = 0;
  for (; body->kind == Kind::App && is_index(body->left, 1); body = body->right) ++count;
  return is_index(body, 0) ? std::optional(count) : std::nullopt;
}

std::optional<bool> church_boolean(const Term* term) {
  const Term* const body = under_two_binders(term);
  if (body == nullptr || body->kind != Kind::Index || body->index() > 1) return std::nullopt;
  return body->index() == 1;
}

}  // namespace barrel
