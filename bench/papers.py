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


def maxmin_grid(kugi: Kugi) -> None:
    """The max-min knapsack paper's Table 1: `peg` on 60 items, with the total weight over m as capacity."""
    header("S", "m", *(f"δ = {delta}: {name}" for delta in DELTAS for name in ("nodes", "ms")))
    for scenarios, parts in product((10, 20, 30), (2, 3, 4)):
        parameters: dict[str, object] = {"size": 60, "scenarios": scenarios, "tightness": f"{1 / parts:.6f}"}
        cells: list[float] = []
        for delta in DELTAS:
            (results,) = runs(kugi, "maxmin-kp", 30, parameters | {"delta": delta}, {"method": "peg"})
            assert proved(results) == len(results)
            cells += [mean(results, "nodes"), 1000 * mean(results, "seconds")]
        row(scenarios, parts, *cells)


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


def enumeration_sizes(kugi: Kugi) -> None:
    """The enumeration paper's Table 4: its four cases at its eight sizes, and then no surrogates."""
    cases: list[dict[str, object]] = [
        {"method": "enumerate", "branching": rule, "surrogate_interval": interval}
        for rule, interval in product(("feasibility", "combined"), (1, 2))
    ]
    cases.append(cases[0] | {"surrogates": "none"})
    problems = [(10, 10, "a"), (10, 15, "b"), (20, 5, "b"), (20, 10, "a"), (20, 15, "a")]
    problems += [(25, rows, "b") for rows in (5, 10, 15)]
    header("n × m", "costs", "case 1", "case 2", "case 3", "case 4", "none", "LPs: 2 / 1", "time: 4 / none")
    for size, rows, kind in problems:
        results = runs(kugi, "mps", 10, {"size": size, "rows": rows, "type": kind}, *cases)
        first, second, _, fourth, plain = results
        row(
            f"{size} × {rows}",
            kind,
            *(mean(each, "steps") for each in results),
            f"{mean(second, 'lp_solves') / mean(first, 'lp_solves'):.2f}",
            f"{mean(fourth, 'seconds') / mean(plain, 'seconds'):.2f}",
        )


def main() -> None:
    # A child's peak memory starts at its parent's, so the grid goes before this process has grown.
    in_order = (grid, maxmin, maxmin_grid, minmax, enumeration, enumeration_sizes)
    experiments = {experiment.__name__.replace("_", "-"): experiment for experiment in in_order}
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
