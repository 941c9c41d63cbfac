#!/usr/bin/env python3
"""How `cs` depends on its threshold ε, on the paper's instances: the table of docs/papers.md."""

from __future__ import annotations

import argparse
import json
import tempfile
from pathlib import Path

from peers import read_manifest
from tables import Kugi, Result, header, mean, row

THRESHOLDS = (0, 0.0001, 0.1, 0.5, 0.9)  # 0 lets in all but rounding noise, so it is in effect `ids-b`
# Three of each family, on which the paper's `cs` finds its best solution within eight rounds.
INSTANCES = {
    "kp": ("6-50-01-45-20", "6-60-10-45-10", "7-50-10-55-30"),
    "mkp": ("0510010-08", "0510020-09", "0510030-10"),
    "scp": ("B40250", "B40430", "B41030"),
    "gap": ("a1004025-2", "b0504050-1", "c0504010-1"),
}
SECONDS = 2


def run(kugi: Kugi, instance: dict[str, str], threshold: float) -> Result:
    """Adds the size of the first core with a solution, and the excess over the best known value."""
    with tempfile.NamedTemporaryFile("r") as trace:
        result = kugi.solve(
            instance["path"],
            format=instance["format"],
            method="cs",
            core_threshold=threshold,
            time_limit=SECONDS,
            target=instance["best"],
            trace=trace.name,
        )
        with open(trace.name) as events:
            rounds = [json.loads(event) for event in events if '"event":"iteration"' in event]
    result["first_core"] = len(rounds[0]["core"])
    result["excess"] = result["objective"] / float(instance["best"]) - 1
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifest", type=Path, help="regret-528.csv")
    parser.add_argument("--build", type=Path, default=Path("build"))
    options = parser.parse_args()
    kugi = Kugi(options.build)
    by_name = {Path(each["file"]).name.split(".")[0]: each for each in read_manifest(options.manifest)}
    header("family", "ε", "first core", "rounds", "at best", "mean excess")
    for family, names in INSTANCES.items():
        for threshold in THRESHOLDS:
            results = [run(kugi, by_name[name], threshold) for name in names]
            at_best = sum(result["excess"] <= 0 for result in results)
            counts = [mean(results, field) for field in ("first_core", "iterations")]
            row(family, str(threshold), *counts, at_best, f"{mean(results, 'excess'):.1%}")


if __name__ == "__main__":
    main()
