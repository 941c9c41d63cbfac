#!/usr/bin/env python3
"""Reruns the experiments of the scenario and enumeration papers, and prints the tables of docs/papers.md."""

from __future__ import annotations

import argparse
from itertools import product
from pathlib import Path

from tables import Kugi, Result, header, mean, proved, row

DELTAS = (0.3, 0.6, 0.9)


def runs(
    kugi: Kugi, kind: str, seeds: int, parameters: dict[str, object], *variants: dict[str, object]
) -> list[list[Result]]:
    """For each variant of the options, its results on the same seeded instances."""
    results: list[list[Result]] = [[] for _ in variants]
    for seed in range(1, seeds + 1):
        with kugi.instance(kind, seed=seed, **parameters) as path:
            for options, collected in zip(variants, results):
                collected.append(kugi.solve(path, **options))
    return results


def maxmin(kugi: Kugi) -> None:
    """Pegging against virtual pegging, and how often each guess has to retry."""
    limit: dict[str, object] = {"time_limit": 1}
    peg, virtual = limit | {"method": "peg"}, limit | {"method": "virtual-peg"}
    header("n", "S", "`peg` unpegged", "s", "proved", "`virtual-peg` unpegged", "s", "proved", "`auto` s")
    for size, scenarios in [(60, 10), (60, 30), (200, 10), (1000, 10), (2000, 2), (10000, 2), (100000, 2)]:
        *papers, auto = runs(
            kugi, "maxmin-kp", 10, {"size": size, "scenarios": scenarios}, peg, virtual, limit
        )
        cells = [
            cell for each in papers for cell in (mean(each, "unpegged"), mean(each, "seconds"), proved(each))
        ]
        row(size, scenarios, *cells, mean(auto, "seconds"))

    # A guess needs a retry exactly if it is above the optimum, which `auto` finds much sooner.
    guess: dict[str, object] = {"method": "virtual-peg", "node_limit": 0, "multipliers": "cutting-plane"}
    header("n", "S", "δ", "true gap", "paper's gap", "retries", "counting gap", "retries")
    for size, scenarios, delta in product((60, 200, 1000), (2, 10, 30), (0.3, 0.9)):
        parameters: dict[str, object] = {"size": size, "scenarios": scenarios, "delta": delta}
        counting = guess | {"virtual_bound": "counting"}
        optima, *guesses = runs(kugi, "maxmin-kp", 20, parameters, limit, guess, counting)
        cells = [mean(guesses[0], "root_bound") - mean(optima, "objective")]
        for each in guesses:
            missed = sum(g.get("first_guess", 0) > o["objective"] for g, o in zip(each, optima))
            cells += [mean(each, "root_bound") - mean(each, "first_guess"), missed]
        row(size, scenarios, delta, *cells)


def minmax(kugi: Kugi) -> None:
    """Bounds, gaps and pegged shares."""
    improved: dict[str, object] = {"method": "peg", "node_limit": 0}
    header(
        "δ",
        "K",
        "n",
        "bound",
        "gap",
        "solves",
        "pegged at 1",
        "unpegged",
        "bound s",
        "ordinary s",
        "improved s",
    )
    for delta, scenarios, size in product(DELTAS, (2, 4, 16), (200, 600)):
        parameters: dict[str, object] = {"size": size, "scenarios": scenarios, "delta": delta}
        fast, slow = runs(kugi, "minmax-ap", 3, parameters, improved, improved | {"pegging": "ordinary"})
        bound = mean(fast, "root_bound")
        counts = [mean(fast, field) for field in ("relaxations", "pegged_at_one", "unpegged", "root_seconds")]
        seconds = [mean(each, "pegging_seconds") for each in (slow, fast)]
        row(delta, scenarios, size, bound, mean(fast, "root_objective") - bound, *counts, *seconds)


def grid(kugi: Kugi) -> None:
    """`auto` on the 36 cells of the min-max assignment paper: seconds to a proof, or the gap left at 60 s."""
    header("n", "K", *(f"δ = {delta}" for delta in DELTAS), "peak MB")
    for size, scenarios in product((200, 600, 1000), (2, 4, 8, 16)):
        results = [
            runs(
                kugi,
                "minmax-ap",
                1,
                {"size": size, "scenarios": scenarios, "delta": delta},
                {"time_limit": 60},
            )[0][0]
            for delta in DELTAS
        ]
        cells = [r["seconds"] if proved([r]) else f"open: {r['bound']} to {r['objective']}" for r in results]
        row(size, scenarios, *cells, round(max(result["megabytes"] for result in results)))


def enumeration(kugi: Kugi) -> None:
    """Table 1's three modes, the surrogate interval, and the branching rules."""
    base: dict[str, object] = {"method": "enumerate", "surrogate_interval": 1, "branching": "feasibility"}
    combined: dict[str, object] = {"branching": "combined"}
    variants: list[dict[str, object]] = [{"surrogates": mode} for mode in ("prune", "none", "test")]
    variants += [{"surrogate_interval": interval} for interval in ("2", "3", "4", "2,6:1", "1,6:2")]
    variants += [{"branching": rule} for rule in ("infeasibility", "cost")]
    variants += [combined | {"alpha_ratio": ratio} for ratio in (0.1, 1, 10)]
    variants += [combined | {"surrogate_interval": 2}]
    parameters: dict[str, object] = {"size": 25, "rows": 10}
    types = [
        runs(kugi, "mps", 20, parameters | {"type": kind}, *(base | v for v in variants)) for kind in "ab"
    ]
    header("options", *(f"{kind}: {name}" for kind in "ab" for name in ("steps", "to best", "LPs", "ms")))
    for variant, *results in zip(variants, *types):
        cells: list[float] = []
        for each in results:
            cells += [mean(each, field) for field in ("steps", "steps_to_best", "lp_solves")]
            cells.append(1000 * mean(each, "seconds"))
        row(" ".join(f"`--{name.replace('_', '-')} {value}`" for name, value in variant.items()), *cells)


def main() -> None:
    # A child's peak memory starts at its parent's, so the grid goes before this process has grown.
    experiments = {experiment.__name__: experiment for experiment in (grid, maxmin, minmax, enumeration)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("experiment", choices=["all", *experiments], nargs="?", default="all")
    parser.add_argument("--build", type=Path, default=Path("build"))
    options = parser.parse_args()
    for name, experiment in experiments.items():
        if options.experiment in ("all", name):
            print(f"\n{experiment.__doc__}")
            experiment(Kugi(options.build))


if __name__ == "__main__":
    main()
