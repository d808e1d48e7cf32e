"""Markdown, printed a row at a time so that a long run shows how far it is."""

from harness import Run

COST = ("wall s", "CPU s", "peak MiB")


def paragraph(text: str) -> None:
    print(f"\n{text}", flush=True)


def header(*columns: str) -> None:
    print()
    row(*columns)
    print("|" + "---|" * len(columns), flush=True)


def row(*cells: str | int) -> None:
    texts = (f"{cell:,}" if isinstance(cell, int) else " ".join(cell.split()).replace("|", "\\|") for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def figure(value: float) -> str:
    """Three significant digits, or all that stand before the point."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def cost(run: Run) -> list[str]:
    over = "> " if run.timed_out else ""
    return [over + figure(value) for value in (run.wall, run.cpu, run.mebibytes)]
