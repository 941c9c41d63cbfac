#!/usr/bin/env python3
"""How late each method ends after its time limit, at ten times the usual sizes, as whole processes."""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tables import Kugi, flags, header, row

REGRET_METHODS = ["auto", "fix", "ds", "ids-h", "ids-b", "cs", "bd", "bc"]
INSTANCES: list[tuple[str, dict[str, object], list[str]]] = [
    ("mmr-kp", {"size": 700, "type": 6, "range": 10000}, REGRET_METHODS),
    ("mmr-mkp", {"size": 2500, "rows": 10}, REGRET_METHODS),
    ("mmr-scp", {"size": 10000, "rows": 2000, "type": "k"}, REGRET_METHODS),
    ("mmr-gap", {"size": 800, "agents": 20, "type": "e"}, REGRET_METHODS),
    ("mmr-bip", {"size": 1000, "rows": 100}, REGRET_METHODS),
    ("mmr-tsp", {"size": 300}, REGRET_METHODS + ["bb"]),
    ("mmr-tsp", {"size": 1000}, ["auto", "fix", "cs", "bd", "bc", "bb"]),
    ("maxmin-kp", {"size": 100000, "scenarios": 30}, ["auto", "bb", "peg", "virtual-peg"]),
    ("minmax-ap", {"size": 1000, "scenarios": 16, "delta": 0.9}, ["auto", "surrogate", "peg"]),
    ("mps", {"size": 2000, "rows": 200}, ["bc", "enumerate"]),
]


def mixed_model(kugi: Kugi, folder: Path) -> list[tuple[str, str, dict[str, object], list[str]]]:
    """The DS model of a cover has binary and continuous columns, so it serves as a user's own model."""
    model, intervals, scenarios = (str(folder / name) for name in ("model.lp", "low-high.csv", "cases.csv"))
    with kugi.instance("mmr-scp", size=2000, rows=200) as path:
        subprocess.run([kugi.program, "convert", path, "--output", model], check=True)
    lines = "".join(f"x{column},{50 + column % 47},{100 + column % 83}\n" for column in range(2000))
    Path(intervals).write_text("variable,low,high\n" + lines)
    Path(scenarios).write_text("variable,dry,wet\n" + lines)
    return [
        ("a mixed model, with intervals", model, {"intervals": intervals}, REGRET_METHODS),
        ("the same, with scenarios", model, {"scenarios": scenarios, "criterion": "regret"}, ["auto"]),
    ]


def measure(
    kugi: Kugi, name: str, path: str, options: dict[str, object], methods: list[str], limit: float
) -> bool:
    late = {}
    unsolved = []
    for method in methods:
        start = time.perf_counter()
        result = kugi.solve(path, method=method, time_limit=limit, **options)
        late[method] = time.perf_counter() - start - limit
        if result["solution"] is None:
            unsolved.append(method)
    worst = max(late, key=lambda method: late[method])
    row(name, len(methods), f"{late[worst]:.3f} (`{worst}`)", ", ".join(unsolved) or "none")
    return late[worst] <= max(0.2, 0.05 * limit)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--time-limit", type=float, default=2)
    options = parser.parse_args()
    kugi = Kugi(options.build)
    header("instance", "methods", "latest, in seconds", "with no solution")
    on_time = []
    for kind, parameters, methods in INSTANCES:
        with kugi.instance(kind, **parameters) as path:
            name = f"`{' '.join([kind, *flags(parameters)])}`"
            on_time.append(measure(kugi, name, path, {}, methods, options.time_limit))
    with tempfile.TemporaryDirectory() as folder:
        on_time += [measure(kugi, *each, options.time_limit) for each in mixed_model(kugi, Path(folder))]
    return 0 if all(on_time) else 1


if __name__ == "__main__":
    sys.exit(main())
