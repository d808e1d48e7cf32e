"""The raw speed of the machine and of untyped reduction."""

from harness import ROOT, Bench, expect
from tables import COST, cost, header, paragraph, row

LENNART = ROOT.parent / "shared/lambda-n-ways/lennart.lam"


def run(bench: Bench) -> None:
    # A name, a script, and the field of its answer with the value that it must have.
    cases: list[tuple[str, str, str, object]] = [
        ("start-up: `eval 0`", "eval 0;", "value", "0"),
        ("`eval it_nat 0 s 10000000`", "eval it_nat 0 s 10000000;", "value", "10000000"),
        (r"out of budget: `eval fix (\f n. f (s n)) 0`", r"eval fix (\f n. f (s n)) 0;", "verdict", "unknown"),
        (r"out of budget: `eval fix (\f n. s (f n)) 0`", r"eval fix (\f n. s (f n)) 0;", "verdict", "unknown"),
        (r"out of budget: `eval fix (\f t. f (abs t)) (var 0)`", r"eval fix (\f t. f (abs t)) `0`;", "verdict", "unknown"),
        (r"out of budget: `reduce (\x. x x x) (\x. x x x)`", r"reduce (\x. x x x) (\x. x x x);", "verdict", "unknown"),
    ]
    if LENNART.is_file():
        cases.append(("`reduce full` of lennart.lam", f"reduce full\n{LENNART.read_text()}\n;", "steps", 119_697))
    header("script", "answer", *COST)
    for name, script, field, wanted in cases:
        run = bench.barrel(script)
        if not run.shortfall:
            expect(name, run.answer.get(field), wanted)
        row(name, run.shortfall or f"{field} {run.answer[field]}", *cost(run))
    if not LENNART.is_file():
        paragraph("lennart.lam, from lambda-n-ways, was not found, and is left out.")
