#!/usr/bin/env python3
"""What stopping and splitting a proof cost, in processor time of whole processes: docs/checkpoints.md."""

from __future__ import annotations

import argparse
import contextlib
import resource
import subprocess
import tempfile
from pathlib import Path

from peers import geometric_mean
from tables import Kugi, Result, header, row

STOPS, PARTS, MANY_MACHINES = 10, 64, 1000
SHORTEST_RUN = 1  # second, so that it gets past its set-up
SHORT_ROUNDS = 4  # later ones grow, in case one evaluation outlasts a run
# A path below the instances' folder, or a generator and its parameters.
INSTANCES = [
    "minmax-ap size=600 scenarios=8 delta=0.9",
    "mps size=200 rows=30",
    "regret/gap/a0508050-1",
    "regret/gap/b1008025-4",
    "regret/gap/c0508025-3",
    "regret/gap/e1004010-3",
    "regret/gap/e1004010-4",
    "regret/mkp/0510030-03",
    "regret/mkp/0510030-07",
    "regret/mkp/1010020-05",
]


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Proof:
    def __init__(self, kugi: Kugi, path: str, folder: Path, limit: float) -> None:
        self.kugi, self.path, self.folder = kugi, path, folder
        before = processor_seconds()
        self.straight = kugi.solve(path, time_limit=limit)
        self.seconds = processor_seconds() - before

    def resume(self, name: str, limit: float) -> tuple[Result, float]:
        before = processor_seconds()
        checkpoint = self.folder / name
        switches = ["--resume"] if checkpoint.exists() else []
        result = self.kugi.solve(self.path, *switches, checkpoint=checkpoint, time_limit=limit)
        if result["status"] == "optimal":
            assert abs(result["objective"] - self.straight["objective"]) <= 1e-6 * abs(result["objective"])
        return result, processor_seconds() - before

    def command(self, *words: object) -> float:
        before = processor_seconds()
        subprocess.run([self.kugi.program, *map(str, words)], check=True, capture_output=True)
        return processor_seconds() - before

    def with_stops(self) -> float:
        """The work, as a share of the straight run's."""
        limits = [self.seconds / (STOPS + 1)] * STOPS + [10 * self.seconds]
        runs = [self.resume("stops.json", limit) for limit in limits]
        assert runs[-1][0]["status"] == "optimal"
        return sum(seconds for _, seconds in runs) / self.seconds

    def in_parts(self) -> tuple[int, float, float, float]:
        """The rounds, the work, and the speed-ups that the parts' times suggest."""
        whole, names = self.folder / "s.json", [f"s.{number + 1}.json" for number in range(PARTS)]
        rounds: list[list[float]] = []
        result, alone = self.resume(whole.name, self.seconds / 10)
        while result["status"] != "optimal":
            alone += self.command("split", whole, "--parts", PARTS)
            stretch = 4 ** max(0, len(rounds) + 1 - SHORT_ROUNDS)
            limit = stretch * max(self.seconds / 20, SHORTEST_RUN)
            rounds.append([self.resume(name, limit)[1] for name in names])
            alone += self.command("merge", *(self.folder / name for name in names), "--output", whole)
            result, seconds = self.resume(whole.name, stretch * max(self.seconds / 40, SHORTEST_RUN))
            alone += seconds
        # More machines would share a round evenly at best, and each would need as long as its quickest part.
        on_many = sum(min(times) + sum(times) / MANY_MACHINES for times in rounds)
        work = (alone + sum(map(sum, rounds))) / self.seconds
        on_parts = sum(map(max, rounds))
        return len(rounds), work, self.seconds / (alone + on_parts), self.seconds / (alone + on_many)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of the published instances")
    parser.add_argument("instances", nargs="*", default=INSTANCES)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--limit", type=float, default=300, help="seconds for a straight proof")
    options = parser.parse_args()
    kugi = Kugi(options.build)
    header("instance", "s", "ten stops", "64 parts", "rounds", "64 machines", "1000 machines")
    ratios = []
    for name in options.instances:
        kind, *words = name.split()
        with contextlib.ExitStack() as files:
            parameters = dict(word.split("=") for word in words)
            path = files.enter_context(kugi.instance(kind, **parameters)) if words else options.folder / kind
            folder = Path(files.enter_context(tempfile.TemporaryDirectory()))
            proof = Proof(kugi, str(path), folder, options.limit)
            if proof.straight["status"] != "optimal":
                row(f"`{name}`", "not proved")
                continue
            stops = proof.with_stops()
            rounds, work, *speed_ups = proof.in_parts()
            row(f"`{name}`", proof.seconds, stops, work, rounds, *speed_ups)
            ratios.append((stops, work, *speed_ups))
    if ratios:
        stops, work, *speed_ups = map(geometric_mean, zip(*ratios))
        row("geometric mean", "", stops, work, "", *speed_ups)


if __name__ == "__main__":
    main()
