#!/usr/bin/env python3
"""The worst case under a budget of uncertainty.

  budgets.py manifest KUGI SHARED [SECONDS]   everyday.csv with three budgets, and HiGHS on the compact MILP
  budgets.py knapsacks KUGI                   100,000 items of each type
"""
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import peers

SHARES = (0.1, 0.4, 0.7)


def solve(kugi: str, words: list[str], seconds: str) -> dict[str, Any]:
    """A short run is the best of five, as the peer's is."""
    results: list[dict[str, Any]] = []
    command = [kugi, "solve", *words, "--time-limit", seconds, "--threads", "1", "--json", "--quiet"]
    while len(results) < 5 and sum(result["seconds"] for result in results) < 1:
        results.append(json.loads(subprocess.run(command, capture_output=True, check=True).stdout))
    return min(results, key=lambda result: result["seconds"])


def budgets_for(kugi: str, files: list[str], seconds: str) -> list[str]:
    """Shares of the uncertain non-zeros of the plan that is best when every cost goes wrong."""
    count = len(solve(kugi, [*files, "--criterion", "worst-case"], seconds)["deviations"])
    return [f"{share * count:.1f}" for share in SHARES]


def manifest(kugi: str, shared: str, seconds: str = "30") -> None:
    folder = Path(shared) / "instances"
    ratios, proved, peer_proved = [], 0, 0
    for row in peers.read_manifest(folder / "everyday.csv"):
        files = [row["path"], "--intervals", str(folder / row["intervals"])]
        for budget in budgets_for(kugi, files, seconds):
            with tempfile.TemporaryDirectory() as scratch:
                model = Path(scratch) / "compact.mps"
                subprocess.run([kugi, "convert", *files, "--budget", budget, "--output", model], check=True)
                peer = peers.solve("highs", model, float(seconds))
            own = solve(kugi, [*files, "--budget", budget], seconds)
            assert peer is not None
            if peer.objective is not None and own["status"] == "optimal":
                assert math.isclose(abs(peer.objective), abs(own["objective"]), rel_tol=1e-6), (peer, own)
            proved += own["status"] == "optimal"
            peer_proved += peer.objective is not None
            ratios.append(peer.seconds / own["seconds"])
            print(f"{row['file']} G={budget} {own['objective']:.10g} {own['seconds']:.4f} s,",
                  f"HiGHS {peer.objective} {peer.seconds:.4f} s, {ratios[-1]:.1f}", flush=True)
    print(f"{proved} of {len(ratios)} proved, HiGHS {peer_proved};",
          f"{peers.geometric_mean(ratios):.1f} times as fast, from {min(ratios):.2f} to {max(ratios):.0f}")


def knapsacks(kugi: str) -> None:
    for kind in range(1, 10):
        with tempfile.TemporaryDirectory() as scratch:
            path = f"{scratch}/knapsack.txt"
            words = ["generate", "mmr-kp", "--size", "100000", "--type", str(kind), "--output", path]
            subprocess.run([kugi, *words], check=True)
            budgets = budgets_for(kugi, [path], "10")
            results = [solve(kugi, [path, "--budget", budget], "10") for budget in budgets]
        print(f"type {kind}:", *(f"{each['status']} in {each['seconds']:.2f} s" for each in results))


if __name__ == "__main__":
    commands: dict[str, Callable[..., None]] = {"manifest": manifest, "knapsacks": knapsacks}
    if len(sys.argv) < 3 or sys.argv[1] not in commands:
        sys.exit(__doc__)
    commands[sys.argv[1]](*sys.argv[2:])
