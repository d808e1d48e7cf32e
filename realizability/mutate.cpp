#include "realizability/mutate.h"

namespace barrel {
namespace {

CheckResult check_within(Store& store, std::uint64_t steps, const Claim& claim, const CheckOptions& options) {
  Budget allowance(store.budget(), steps);
  Store scratch(allowance, &store);
  return check(scratch, claim, options);
}

}  // namespace

MutationResult mutate(Store& store, const Claim& claim, const CheckOptions& options) {
  Budget& budget = store.budget();
  CheckOptions round = options;
  round.budget_named = false;
  MutationResult result{.original = check_within(store, budget.left() / 10, claim, round)};
  // Changes to a program that is no realizer would measure nothing.
  if (result.original.verdict == Verdict::Refuted) return result;
  for (Mutant& mutant : mutants_of(store, claim.program, claim.formula->diamond))
    result.survivors.push_back({std::move(mutant)});
  result.mutants = result.survivors.size();

  // Level by level, so that the budget goes to the mutants that cheap levels do not refute. A level that the original
  // could not complete is not tried.
  round.level_named = true;
  const std::uint64_t top = std::max<std::uint64_t>(result.original.level, 1);
  for (std::uint64_t k = 1; k <= top && budget.left() > 0; ++k) {
    round.level = options.level.capped(k);
    round.telling = k == top;
    std::vector<Survivor> standing;
    std::size_t waiting = result.survivors.size();
    for (Survivor& survivor : result.survivors) {
      const std::uint64_t share = budget.left() / (waiting-- * (k == top ? 1 : 2));
      if (!survivor.proof) {
        const CheckResult checked = check_within(store, share, {survivor.mutant.program, claim.formula}, round);
        if (checked.verdict == Verdict::Refuted) continue;
        survivor.proof = checked.proof;
        survivor.level = checked.proof ? top : std::max(survivor.level, checked.level);
        survivor.ran |= checked.probed;
      }
      standing.push_back(std::move(survivor));
    }
    result.survivors = std::move(standing);
    if (std::ranges::all_of(result.survivors, &Survivor::proof)) break;
  }
  result.refuted = result.mutants - result.survivors.size();
  return result;
}

}  // namespace barrel
