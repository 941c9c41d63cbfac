#!/usr/bin/env python3
"""Times kugi beside highs and cbc, whichever are on PATH, on the instances of a manifest.

For a regret instance the race is the midpoint scenario, by the family's nominal solver. For any other it is
the whole problem, by `auto`. Times are of whole processes, start-up and reading included. A peer that runs
out of time counts as if it had just finished, so a ratio is never overstated.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import peers


def race(row: dict[str, str], build: Path, folder: Path, limit: float) -> dict[str, peers.Timing]:
    is_regret = row["format"].startswith("mmr-")
    model = folder / "model.lp"
    convert = [str(build / "kugi"), "convert", row["path"], "--output", str(model)]
    subprocess.run(convert + (["--model", "midpoint"] if is_regret else []), check=True)
    if is_regret:
        seconds, output = peers.time_command([build / "bench/kugi_nominal", row["path"]], folder, limit)
        objective = float(output.split()[-4]) if output else None
    else:
        options = ["--threads", "1", "--json", "--quiet"]
        seconds, output = peers.time_command([build / "kugi", "solve", row["path"], *options], folder, limit)
        objective = json.loads(output)["objective"] if output else None
    timings = {peer: peers.solve(peer, model, limit) for peer in peers.available()}
    return {"kugi": peers.Timing(seconds, objective)} | timings


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifest", type=Path)
    parser.add_argument("--build", type=Path, default=Path("build"), help="configured with -DKUGI_BENCH=ON")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each solver")
    parser.add_argument("--only", default="", help="take only the files whose name holds this text")
    options = parser.parse_args()
    if not peers.available():
        sys.exit("neither highs nor cbc is on PATH")

    ratios = defaultdict(list)
    disagreements = 0
    print(f"{'seconds':36}" + "".join(f"{name:>10}" for name in ["kugi", *peers.available(), "ratio"]))
    for row in peers.read_manifest(options.manifest):
        if options.only not in row["file"]:
            continue
        with tempfile.TemporaryDirectory() as folder:
            timings = race(row, options.build.resolve(), Path(folder), options.time_limit)
        ratio = min(timings[peer].seconds for peer in peers.available()) / timings["kugi"].seconds
        ratios[row["format"]].append(ratio)
        optima = [abs(timing.objective) for timing in timings.values() if timing.objective is not None]
        agree = not optima or max(optima) - min(optima) <= 1e-6 * max(1, max(optima))
        disagreements += not agree
        cells = "".join(f"{timing.seconds:10.4f}" for timing in timings.values())
        print(
            f"{row['file']:36}{cells}{ratio:10.1f}{'' if agree else f'  OPTIMA DIFFER: {optima}'}", flush=True
        )
    for family, values in ratios.items():
        print(f"{family}: {peers.geometric_mean(values):.1f} times the faster peer, over {len(values)}")
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
