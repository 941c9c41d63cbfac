#!/usr/bin/env python3
"""Which generator did the min-max assignment paper use? Bounds each reading's instances, beside its tables.

A best assignment takes only costs of a few units, so half a unit of rounding moves it by n / 2. Needs NumPy.
"""

from __future__ import annotations

import argparse
import math
import tempfile
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tables import Kugi, Result, header, mean, row

Array = Any

# Nomsiri and Yamada, Tables 1 to 3. The lower bound with two scenarios, by δ in percent and n:
PAPER_BOUNDS = {
    (30, 200): 1459.1,
    (30, 600): 1328.4,
    (30, 1000): 1132.9,
    (90, 200): 1195.8,
    (90, 600): 989.7,
    (90, 1000): 789.0,
}
# The lower bound, the gap and the unpegged arcs at δ = 0.6, by K and n:
PAPER_ROWS = {
    (4, 200): (1449.7, 12.9, 782.1),
    (4, 600): (1314.4, 7.9, 3689.0),
    (4, 1000): (1113.1, 4.6, 5658.7),
    (16, 200): (1503.8, 26.4, 1398.4),
    (16, 600): (1373.2, 15.0, 6329.1),
}


def between(low: Array, high: Array, share: Array) -> Array:
    """A real number from `low` up to, but not, `high`, if `share` is uniform in [0, 1)."""
    return low + share * (high - low)


def nearest(low: Array, high: Array, share: Array) -> Array:
    return np.rint(between(low, high, share))


def down(low: Array, high: Array, share: Array) -> Array:
    return np.floor(between(low, high, share))


class Reading(NamedTuple):
    base: Callable[[Array], Array]  # of a real number that is uniform in [0, 1000)
    cost: Callable[[Array, Array, Array], Array]  # of the interval's ends, and a share


def from_one(uniform: Array) -> Array:
    return np.floor(uniform) + 1


CLOSEST = "1..1000, ends down, top left out"
READINGS = {
    "1..1000, nearest, at least 1": Reading(from_one, lambda *draw: np.maximum(1, nearest(*draw))),
    "1..1000, integers inside": Reading(from_one, lambda a, b, u: down(np.ceil(a), np.floor(b) + 1, u)),
    "1..1000, down": Reading(from_one, down),
    "1..1000, ends down": Reading(from_one, lambda a, b, u: down(np.floor(a), np.floor(b) + 1, u)),
    CLOSEST: Reading(from_one, lambda a, b, u: down(np.floor(a), np.floor(b), u)),
    "0..999, nearest": Reading(np.floor, nearest),
    "0..999, down": Reading(np.floor, down),
    "real in 0..1000, down": Reading(lambda uniform: uniform, down),
}


def bound(kugi: Kugi, reading: Reading, size: int, scenarios: int, percent: int, seed: int) -> Result:
    """A seed and a size give every reading the same random numbers, so that their differences stand out."""
    generator = np.random.default_rng([size, seed])
    base = reading.base(1000 * generator.random(size * size))
    low, high = base * (100 - percent) / 100, base * (100 + percent) / 100
    with tempfile.NamedTemporaryFile("w") as file:
        print(size, scenarios, file=file)
        for _ in range(scenarios):
            costs = reading.cost(low, high, generator.random(size * size))
            print(" ".join(map(str, costs.astype(int).tolist())), file=file, flush=True)
        return kugi.solve(file.name, format="minmax-ap", method="peg", node_limit=0)


def compare(kugi: Kugi) -> None:
    """Every reading with two scenarios, on five seeds."""
    header("reading", *(f"δ = {percent / 100}, n = {size}" for percent, size in PAPER_BOUNDS), "error")
    row("the paper", *PAPER_BOUNDS.values(), "")
    for name, reading in READINGS.items():
        bounds = [
            mean((bound(kugi, reading, size, 2, percent, seed) for seed in range(1, 6)), "root_bound")
            for percent, size in PAPER_BOUNDS
        ]
        row(name, *bounds, round(math.dist(bounds, list(PAPER_BOUNDS.values())) / math.sqrt(len(bounds))))


def confirm(kugi: Kugi) -> None:
    """The closest reading with more scenarios, on three seeds."""
    header("K", "n", *map("".join, product(("", "paper's "), ("bound", "gap", "unpegged"))))
    for (scenarios, size), published in PAPER_ROWS.items():
        results = [bound(kugi, READINGS[CLOSEST], size, scenarios, 60, seed) for seed in range(1, 4)]
        lower, upper = mean(results, "root_bound"), mean(results, "root_objective")
        row(scenarios, size, lower, upper - lower, mean(results, "unpegged"), *published)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    kugi = Kugi(parser.parse_args().build)
    compare(kugi)
    confirm(kugi)


if __name__ == "__main__":
    main()
