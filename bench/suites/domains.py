"""`domain` on the published counts, and domain_bench's listing and counting against list-all-and-filter."""

import json

from harness import Bench, Failure, expect
from tables import COST, cost, figure, header, paragraph, row

D = "(nat -> nat) -> nat -> nat"
# A level, a type, and the published counts.
PUBLISHED: tuple[tuple[int, str, dict[str, int]], ...] = (
    (1, "nat -> " * 5 + "nat", {"elements": 7_581, "covers": 35_512}),
    (1, "nat -> " * 6 + "nat", {"elements": 7_828_354}),
    (1, f"({D}) -> {D}", {"elements": 120_549}),
    (2, "nat -> " * 3 + "nat", {"elements": 129_615}),
    (2, "nat -> " * 4 + "nat", {"elements": 430_904_428_717}),
)
METHODS = ("filter_and_order", "filter", "list", "count")
LIBRARY_SECONDS = 900


def count_published(bench: Bench) -> None:
    header("type", "level", "elements", "covers", *COST)
    for level, type_, counts in PUBLISHED:
        run = bench.barrel(f"level {level}; domain {type_};")
        for field, wanted in counts.items():
            if not run.shortfall:
                expect(f"the {field} of {type_}", run.answer.get(field), str(wanted))
        found: list[str | int] = [
            int(run.answer[field]) if field in run.answer else run.shortfall for field in ("elements", "covers")
        ]
        row(f"`{type_}`", level, *found, *cost(run))


def time_library(bench: Bench) -> None:
    command = [str(bench.build / "bench/domain_bench"), "--benchmark_format=json", "--benchmark_min_time=0.05"]
    run = bench.once(command, LIBRARY_SECONDS)
    if run.status != 0:
        raise Failure(f"domain_bench ended with status {run.status}\n{run.errors[:800]}")
    times: dict[tuple[str, str], dict[str, str]] = {}
    for case in json.loads(run.output)["benchmarks"]:
        method, type_, level = case["name"].split("/")
        times.setdefault((type_, level), {})[method] = f"{figure(case['real_time'])} / {figure(case['cpu_time'])}"
    paragraph("domain_bench, in process: wall / CPU milliseconds. A method is not run where it is out of reach.")
    header("type", "level", *(method.replace("_", " ") for method in METHODS))
    for (type_, level), by_method in times.items():
        spelled = type_.replace("n", "nat").replace(">", " -> ").replace("*", " * ")
        row(f"`{spelled}`", level, *(by_method.get(method, "") for method in METHODS))


def run(bench: Bench) -> None:
    count_published(bench)
    time_library(bench)
