#!/usr/bin/env python3
"""The robust travelling salesman tables of docs/tours.md, and the iDS variants of docs/papers.md."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from tables import Kugi, Result, flags, header, mean, proved, row

X_MODELS, Y_MODELS = ("dfj", "mtz", "gg"), ("gg", "mtz")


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


def small_instances(kugi: Kugi) -> Iterator[tuple[str, float]]:
    """Six files, each with its least regret."""
    for size, seed in product((10, 15, 20), (1, 2)):
        with kugi.instance("mmr-tsp", size=size, seed=seed) as path:
            yield path, kugi.solve(path)["objective"]


def models(kugi: Kugi) -> None:
    """The first round of iDS, run to its end under each pair of models, and the midpoint tour."""
    header("options", "at optimum", "nodes", "s")
    choices: list[dict[str, object]] = [{"method": "fix"}]
    choices += [{"method": "ds", "x_model": x, "y_model": y} for x, y in product(X_MODELS, Y_MODELS)]
    for options in choices:
        results, at_optimum = [], 0
        for path, optimum in small_instances(kugi):
            results.append(kugi.solve(path, **options))
            at_optimum += results[-1]["objective"] == optimum
        row(f"`{' '.join(flags(options))}`", at_optimum, mean(results, "nodes"), mean(results, "seconds"))


def variants(kugi: Kugi) -> None:
    """The paper's twelve iDS variants, for 1.5 s on each instance."""
    names = list(product(X_MODELS, Y_MODELS, ("ids-h", "ids-b")))
    results: dict[tuple[str, str, str], list[Result]] = {name: [] for name in names}
    for path, optimum in small_instances(kugi):
        for x_model, y_model, method in names:
            result = kugi.solve(path, time_limit=1.5, method=method, x_model=x_model, y_model=y_model)
            results[x_model, y_model, method].append(result | {"at_optimum": result["objective"] == optimum})
    header("x", "y", "method", "at optimum", "rounds", "nodes")
    for name, found in results.items():
        at_optimum = sum(result["at_optimum"] for result in found)
        row(*(f"`{word}`" for word in name), at_optimum, mean(found, "iterations"), mean(found, "nodes"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "table", choices=["all", "sizes", "methods", "variants", "models"], nargs="?", default="all"
    )
    parser.add_argument("--build", type=Path, default=Path("build"))
    options = parser.parse_args()
    for table in (sizes, methods, variants, models):
        if options.table in ("all", table.__name__):
            table(Kugi(options.build))


if __name__ == "__main__":
    main()
