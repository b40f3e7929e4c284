"""Draws docs/img/index.svg from the tables of docs/benchmarks.md. It needs matplotlib."""

import importlib
import re
from pathlib import Path
from typing import Any

DOCS = Path(__file__).resolve().parent.parent / "docs"
# The heading of each set's table of peers, its name, and its first column among the warm counts.
SETS = [("At 40 MB", "English, 40 MB", 0), ("At 1.2 GB", "Source, 1.2 GB", 6)]


def table(heading: str) -> dict[str, list[float]]:
    """The first number in each cell of the first table under `heading`, by the row's name."""
    section = (DOCS / "benchmarks.md").read_text("utf-8").split(f"# {heading}\n")[1]
    rows = section[section.index("\n|") + 1 :].split("\n\n")[0].splitlines()[2:]
    cells = [[cell.strip() for cell in row.strip("|").split("|")] for row in rows]
    return {name.replace("`", ""): [*map(number, rest)] for name, *rest in cells}


def number(cell: str) -> float:
    return float(re.findall(r"[\d.]+", cell.replace(",", ""))[0])


def draw_speed(axes: Any, first: int) -> None:
    rows = table("Warm counts").items()
    warm = {length: row for length, row in rows if length.replace(",", "").isdigit()}
    for column, name in enumerate(["count", "count_each"], first + 1):
        axes.plot([*warm], [row[column] for row in warm.values()], marker="o", label=name)
    axes.axhline(1, color="grey", linestyle="dashed", label="suffix array")
    axes.set(xlabel="Pattern bytes", ylabel="Warm speed, times the array's", ylim=0)
    axes.legend()


def draw_peers(axes: Any, heading: str) -> None:
    for name, (_, _, size, count, _) in table(heading).items():
        axes.scatter(size, count)
        axes.annotate(name, (size, count), (0, 6), textcoords="offset points", ha="center")
    axes.set(xlabel="Size, times the text", xlim=(0, 8))
    axes.set(ylabel="µs a count", yscale="log", ylim=(0.5, 3e6))


def main() -> None:
    plots: Any = importlib.import_module("matplotlib.pyplot")
    plots.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "patforest"})
    figure, rows = plots.subplots(2, 2, figsize=(10, 7.5), layout="constrained")
    for (left, right), (heading, name, first) in zip(rows, SETS, strict=True):
        draw_speed(left, first)
        draw_peers(right, heading)
        left.set_title(name)
        right.set_title(name)
    figure.savefig(DOCS / "img" / "index.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
