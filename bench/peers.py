"""Runs and times the peer solvers, at one thread and zero gap."""

from __future__ import annotations

import csv
import math
import re
import shutil
import subprocess
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Timing:
    """`objective` is None if no optimum was proved; `seconds` is then the time limit."""

    seconds: float
    objective: float | None


def available() -> list[str]:
    return [name for name in ("highs", "cbc") if shutil.which(name)]


def time_command(command: Sequence[str | Path], folder: Path, limit: float) -> tuple[float, str]:
    """Wall time of the whole process and its output. A short run is the best of up to five."""
    times: list[float] = []
    output = ""
    while len(times) < 5 and sum(times) < 1:
        start = time.perf_counter()
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
            # A timeout inside wait() would poll, and add a millisecond to every run.
            alarm = threading.Timer(limit, process.kill)
            alarm.start()
            output = process.communicate()[0]
            times.append(time.perf_counter() - start)
            alarm.cancel()
    return min(*times, limit), output


def solve(peer: str, model: Path, limit: float) -> Timing:
    if peer == "highs":
        (model.parent / "options").write_text("mip_rel_gap=0\nthreads=1\n")
        command = ["highs", model.name, "--options_file", "options"]
        pattern = r"(?:Status +Optimal\s+Primal bound|status *: Optimal.*?Objective value *:) +(\S+)"
    else:
        command = ["cbc", model.name, "ratio", "0", "solve"]
        pattern = r"(?:Optimal solution found\s+Objective value:|Optimal objective) +(\S+)"
    seconds, output = time_command(command, model.parent, limit)
    found = re.search(pattern, output, re.DOTALL)
    return Timing(seconds, float(found[1])) if found else Timing(limit, None)


def read_manifest(path: Path) -> list[dict[str, str]]:
    """Each row gets a `path` beside its `file`."""
    with path.open(newline="", encoding="utf-8-sig") as text:
        return [row | {"path": str((path.parent / row["file"]).resolve())} for row in csv.DictReader(text)]


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs))
