"""Scripts of several shapes at sizes n and 10n, to show any cost that is not linear."""

from collections.abc import Callable

from harness import Bench
from tables import COST, cost, figure, header, paragraph, row

# Ten times this stays within the limit on nesting.
DEEP = 600
LONG = 5000
# A smaller difference from start-up is noise.
LEAST_SECONDS = 0.0005


def chain(n: int) -> str:
    return "def d0 = 0;\n" + "".join(f"def d{i + 1} = s d{i};\n" for i in range(n))


def lets(n: int) -> str:
    return "eval let x0 = 0 in " + "".join(f"let x{i + 1} = s x{i} in " for i in range(n)) + f"x{n};"


def binders(n: int) -> str:
    return "eval (\\" + " ".join(f"x{i}" for i in range(n)) + ". x0)" + " 0" * n + ";"


SHAPES: dict[str, tuple[int, Callable[[int], str]]] = {
    "independent definitions": (LONG, lambda n: "".join(f"def d{i} = \\x. (x, {i});\n" for i in range(n)) + "eval 0;"),
    "a chain of definitions": (LONG, lambda n: chain(n) + f"eval d{n};"),
    "the export of that chain": (LONG, lambda n: chain(n) + f'export d{n} to "chain.hs";'),
    "many `eval`s": (LONG // 5, lambda n: "".join(f"eval it_nat {i} s 3;\n" for i in range(n))),
    "many `check`s": (LONG // 25, lambda n: "check dne[ff] : ~~ff => ff;\n" * n),
    "nested applications": (DEEP, lambda n: "eval " + "s (" * n + "0" + ")" * n + ";"),
    "nested `let`s": (DEEP, lets),
    "a function of n arguments": (DEEP, binders),
    "a list of n terms": (DEEP, lambda n: "eval shifts [" + ", ".join(f"`{i}`" for i in range(n)) + "];"),
    "a conjunction of n atoms": (DEEP, lambda n: "check \\x. x : {0} => {0};".format(" & ".join(["ff"] * n))),
    "a System F term, typed and reduced": (
        DEEP,
        lambda n: "import church; term m = " + "not (" * n + "true" + ")" * n + "; reduce full m;",
    ),
}


def run(bench: Bench) -> None:
    start_up = bench.barrel("eval 0;").cpu
    paragraph(f"Growth is the ratio of CPU times, less {figure(start_up)} s of start-up each. Linear cost gives 10.")
    header("shape", "n", *COST, *(f"10n: {name}" for name in COST), "growth")
    for name, (n, script) in SHAPES.items():
        small, large = (bench.barrel(script(size)) for size in (n, 10 * n))
        growth = "too quick to tell"
        if small.cpu - start_up >= LEAST_SECONDS:
            growth = figure((large.cpu - start_up) / (small.cpu - start_up))
        row(name, n, *cost(small), *cost(large), small.shortfall or large.shortfall or growth)
