#!/usr/bin/env python3
"""The robust travelling salesman tables of docs/tours.md."""

from __future__ import annotations

import argparse
from pathlib import Path

from tables import Kugi, header, proved, row


def sizes(kugi: Kugi) -> None:
    """`auto` on five seeds, until it is within 4.5% of its bound, and on the first seed for all of 60 s."""
    header("n", "proved", "most s", "exact regrets", "no worse than `fix`", "gap at 60 s", "peak MB")
    for size in (80, 200, 500, 1000):
        results, no_worse = [], 0
        for seed in range(1, 6):
            with kugi.instance("mmr-tsp", size=size, seed=seed) as path:
                results.append(kugi.solve(path, time_limit=60, gap=0 if size == 80 else 0.045))
                fixed = [
                    kugi.solve(path, time_limit=60, method="fix", scenario=each) for each in ("mid", "high")
                ]
                no_worse += all(results[-1]["objective"] <= each["objective"] for each in fixed)
                if seed == 1:
                    full = kugi.solve(path, time_limit=60)
        slowest = max(result["seconds"] for result in results)
        exact = sum(result["objective_exact"] for result in results)
        row(size, proved(results), slowest, exact, no_worse, f"{full['gap']:.1%}", round(full["megabytes"]))


def methods(kugi: Kugi) -> None:
    """As the paper's Table 2: seconds to the best tour, and its gap to the best bound of the three."""
    names = ("bc", "cs", "auto")
    header("n", *(f"`{name}` {column}" for name in names for column in ("s to best", "gap")))
    for size in (100, 200, 500, 1000):
        with kugi.instance("mmr-tsp", size=size) as path:
            results = [kugi.solve(path, time_limit=10, method=name) for name in names]
        bound = max(result["bound"] for result in results)
        cells: list[object] = []
        for result in results:
            cells += [result["seconds_to_best"], f"{1 - bound / result['objective']:.1%}"]
        row(size, *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["all", "sizes", "methods"], nargs="?", default="all")
    parser.add_argument("--build", type=Path, default=Path("build"))
    options = parser.parse_args()
    for table in (sizes, methods):
        if options.table in ("all", table.__name__):
            table(Kugi(options.build))


if __name__ == "__main__":
    main()
