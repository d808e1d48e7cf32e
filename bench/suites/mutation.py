"""How many one-place changes to the paper's realizers the checker refutes."""

from harness import Bench
from suites.lemmas import DECLARATIONS, LEMMAS
from tables import COST, cost, header, paragraph, row

STANDINGS = ("proved correct", "ran and survived", "never ran", "unknown")
COUNTS = ("mutants", "refuted", *STANDINGS, "survivors' level", "score")


def standing(survivor: dict[str, object]) -> str:
    if survivor["verdict"] == "unknown":
        return "unknown"
    if not survivor["ran"]:
        return "never ran"
    return "proved correct" if survivor["proof"] else "ran and survived"


def run(bench: Bench) -> None:
    budget = bench.mutation_budget
    options = ("--budget", str(budget)) if budget else ()
    paragraph(
        f"`mutate` at the default level, with {f'a budget of {budget:,}' if budget else 'the default budget'}."
        " The score is the share refuted of the mutants that were neither proved correct nor left unrun."
    )
    header("realizer", *COUNTS, *COST)
    for realizer, formula in LEMMAS.items():
        run = bench.barrel(f"{DECLARATIONS}mutate {realizer} : {formula};", *options)
        if "survivors" not in run.answer:
            row(f"`{realizer}`", run.shortfall, *[""] * (len(COUNTS) - 1), *cost(run))
            continue
        mutants, refuted, survivors = (run.answer[field] for field in ("mutants", "refuted", "survivors"))
        counts = {name: sum(standing(one) == name for one in survivors) for name in STANDINGS}
        levels = [one["level"] for one in survivors if standing(one) == "ran and survived"]
        reached = " to ".join(str(level) for level in sorted({min(levels), max(levels)})) if levels else ""
        scored = mutants - counts["proved correct"] - counts["never ran"]
        score = f"{refuted / scored:.0%}" if scored else ""
        row(f"`{realizer}`", mutants, refuted, *counts.values(), reached, score, *cost(run))
