#!/usr/bin/env python3
"""Times kugi beside highs and cbc, whichever are on PATH, on the instances of a manifest.

For a regret instance the race is the midpoint scenario, by the family's nominal solver. For any other it is
the whole problem, by `auto`. Times are of whole processes, start-up and reading included. A peer that runs
out of time counts as if it had just finished, so a ratio is never overstated.
"""

from __future__ import annotations

import argparse
import gzip
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import peers


def race(
    row: dict[str, str], build: Path, folder: Path, limit: float, rivals: list[str]
) -> dict[str, peers.Timing]:
    is_regret = row["format"].startswith("mmr-")
    is_model = row["format"] in ("mps", "lp")
    model = folder / f"model.{row['format'] if is_model else 'lp'}"
    if is_model:
        data = Path(row["path"]).read_bytes()
        model.write_bytes(gzip.decompress(data) if row["path"].endswith(".gz") else data)
    else:
        convert = [str(build / "kugi"), "convert", row["path"], "--output", str(model)]
        subprocess.run(convert + (["--model", "midpoint"] if is_regret else []), check=True)
    if is_regret:
        seconds, output = peers.time_command([build / "bench/kugi_nominal", row["path"]], folder, limit)
        objective = float(output.split()[-4]) if output else None
    else:
        options = ["--threads", "1", "--json", "--quiet"]
        path = str(model) if is_model else row["path"]
        seconds, output = peers.time_command([build / "kugi", "solve", path, *options], folder, limit)
        result = json.loads(output) if output else {}
        objective = result["objective"] if result.get("status") == "optimal" else None
    timings = {peer: peers.solve(peer, model, limit) for peer in rivals}
    return {"kugi": peers.Timing(seconds, objective)} | timings


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manifest", type=Path)
    parser.add_argument("--build", type=Path, default=Path("build"), help="configured with -DKUGI_BENCH=ON")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each solver")
    parser.add_argument("--only", default="", help="take only the files whose name holds this text")
    parser.add_argument("--peer", choices=peers.available(), help="race this one alone")
    parser.add_argument("--shift", type=float, default=0, help="seconds to add to each time in a ratio")
    options = parser.parse_args()
    rivals = [options.peer] if options.peer else peers.available()
    if not rivals:
        sys.exit("neither highs nor cbc is on PATH")

    ratios = defaultdict(list)
    disagreements = proved = 0
    print(f"{'seconds':36}" + "".join(f"{name:>10}" for name in ["kugi", *rivals, "ratio"]))
    for row in peers.read_manifest(options.manifest):
        if options.only not in row["file"]:
            continue
        with tempfile.TemporaryDirectory() as folder:
            timings = race(row, options.build.resolve(), Path(folder), options.time_limit, rivals)
        fastest = min(timings[peer].seconds for peer in rivals)
        ratio = (fastest + options.shift) / (timings["kugi"].seconds + options.shift)
        ratios[row["format"]].append(ratio)
        optima = [abs(timing.objective) for timing in timings.values() if timing.objective is not None]
        agree = not optima or max(optima) - min(optima) <= 1e-6 * max(1, max(optima))
        disagreements += not agree
        proved += timings["kugi"].objective is not None
        cells = "".join(f"{timing.seconds:10.4f}" for timing in timings.values())
        print(
            f"{row['file']:36}{cells}{ratio:10.1f}{'' if agree else f'  OPTIMA DIFFER: {optima}'}", flush=True
        )
    for family, values in ratios.items():
        print(f"{family}: {peers.geometric_mean(values):.2f} times the faster peer, over {len(values)}")
    print(f"kugi proved {proved}")
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
