#!/usr/bin/env python3
"""The min-max regret tables and plot of docs/benchmarks.md."""

from __future__ import annotations

import argparse
import math
import random
import re
import tempfile
from pathlib import Path

from peers import geometric_mean, read_manifest
from tables import Kugi, flags, header, row

Row = dict[str, str]
FAMILIES = ["mmr-kp", "mmr-mkp", "mmr-scp", "mmr-gap"]


def by_file(paths: list[Path]) -> dict[str, Row]:
    return {each["file"]: each for path in paths for each in read_manifest(path)}


def reaches_best(result: Row) -> bool:
    return result["verdict"] in ("at-best", "record")


def families(rows: list[Row]) -> list[tuple[str, list[Row]]]:
    groups = [(family, [each for each in rows if each["format"] == family]) for family in FAMILIES]
    return [group for group in groups if group[1]] + [("all", rows)]


def median(values: list[float]) -> float:
    return sorted(values)[len(values) // 2]


def table(options: argparse.Namespace) -> None:
    """Our results by family, and then the published ones that the manifest holds."""
    manifest, results = read_manifest(options.manifest), by_file(options.results)
    header(
        "family",
        "instances",
        "at best",
        "records",
        "proved",
        "newly",
        "mean gap",
        "s to best: median",
        "mean",
    )
    for family, rows in families(manifest):
        ours = [results[each["file"]] for each in rows]
        proved = [each for each in rows if results[each["file"]]["status"] == "optimal"]
        seconds = [float(each["seconds_to_best"]) for each in ours if reaches_best(each)]
        records = sum(each["verdict"] == "record" for each in ours)
        newly = sum(each["best"] != each["bound"] for each in proved)
        gap = f"{sum(float(each['gap']) for each in ours) / len(ours):.1%}"
        row(
            family,
            len(rows),
            len(seconds),
            records,
            len(proved),
            newly,
            gap,
            median(seconds),
            sum(seconds) / len(seconds),
        )

    methods = [
        name for name in ("fix", "ds", "ids", "bc", "fix_180", "ids_180", "cs_180") if manifest[0][name]
    ]
    header("family", *(f"`{name}`" for name in methods), "proved", "mean gap", "s to best: median", "mean")
    for family, rows in families(manifest):
        at_best = [
            sum(each[name] != "" and float(each[name]) <= float(each["best"]) for each in rows)
            for name in methods
        ]
        gaps = [1 - float(each["bound"]) / float(each["best"]) if float(each["best"]) else 0 for each in rows]
        seconds = [float(each["gurobi_seconds_to_best"]) for each in rows if each["gurobi_seconds_to_best"]]
        row(
            family,
            *at_best,
            gaps.count(0),
            f"{sum(gaps) / len(gaps):.1%}",
            median(seconds),
            sum(seconds) / len(seconds),
        )


def plot(options: argparse.Namespace) -> None:
    """Instances against time, as SVG."""
    manifest, results = read_manifest(options.manifest), list(by_file(options.results).values())
    at_best = [float(each["seconds_to_best"]) for each in results if reaches_best(each)]
    proved = [float(each["seconds"]) for each in results if each["status"] == "optimal"]
    gurobi = [float(each["gurobi_seconds_to_best"]) for each in manifest if each["gurobi_seconds_to_best"]]
    curves = [
        ("kugi at best", "#0072b2", "none", at_best),
        ("kugi proved", "#009e73", "7 3", proved),
        ("published methods at best (Gurobi)", "#d55e00", "2 3", gurobi),
    ]

    def x(seconds: float) -> float:
        return 60 + 100 * math.log10(max(seconds, 0.01) / 0.01)

    def y(count: int) -> float:
        return 320 - 300 * count / len(manifest)

    font = 'font-family="sans-serif" font-size="12"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 370" {font}>')
    print('<rect width="640" height="370" fill="white"/>')
    for tick in (0.01, 0.1, 1, 10, 100, 1000):
        print(f'<path d="M{x(tick):.0f} 20V320" stroke="#ddd"/>')
        print(f'<text x="{x(tick):.0f}" y="336" text-anchor="middle">{tick}</text>')
    for count in range(0, len(manifest), 100):
        print(f'<path d="M60 {y(count):.0f}H620" stroke="#ddd"/>')
        print(f'<text x="54" y="{y(count) + 4:.0f}" text-anchor="end">{count}</text>')
    print('<text x="340" y="358" text-anchor="middle">seconds</text>')
    print(f'<text transform="translate(16 220) rotate(-90)">instances of {len(manifest)}</text>')
    for place, (name, colour, dashes, times) in enumerate(curves):
        style = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        steps = {round(x(seconds)): y(count + 1) for count, seconds in enumerate(sorted(times))}
        print(f'<polyline points="{" ".join(f"{at},{up:.0f}" for at, up in steps.items())}" {style}/>')
        print(f'<path d="M370 {262 + 20 * place}h30" {style}/>')
        print(f'<text x="406" y="{266 + 20 * place}">{name}</text>')
    print("</svg>")


def duel(options: argparse.Namespace) -> None:
    """The first output's wins and losses against each other's. In brackets: who got there first, in ties."""
    first, *others = [by_file([path]) for path in options.results]
    header("family", "instances", *(f"against `{next(iter(other.values()))['method']}`" for other in others))
    for family, rows in families(read_manifest(options.manifest)):
        cells = []
        for other in others:
            pairs = [(first[each["file"]], other[each["file"]]) for each in rows]
            leads = [float(b["objective"]) - float(a["objective"]) for a, b in pairs]
            sooner = [float(a["seconds_to_best"]) < float(b["seconds_to_best"]) for a, b in pairs]
            ties = [is_sooner for is_sooner, lead in zip(sooner, leads) if lead == 0]
            wins, losses = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
            cells.append(f"{wins}-{losses} ({ties.count(True)}-{ties.count(False)})")
        row(family, len(rows), *cells)


def threads(options: argparse.Namespace) -> None:
    """Two threads against one, on every `--every`th instance that the results prove in a second or more."""
    kugi, results = Kugi(options.build), by_file(options.results)
    ours = [(each, results[each["file"]]) for each in read_manifest(options.manifest)]
    slow = [each for each, result in ours if result["status"] == "optimal" and float(result["seconds"]) >= 1]
    ratios = []
    header("instance", "one thread", "two threads", "ratio")
    for each in slow[:: options.every]:
        one, two = (kugi.solve(each["path"], threads=count)["seconds"] for count in (1, 2))
        ratios.append(one / two)
        row(each["file"], one, two, one / two)
    row("geometric mean", "", "", geometric_mean(ratios))


def shuffled(text: str, kind: str, generator: random.Random) -> str:
    """A knapsack or an assignment with its items, or its jobs and agents, in another order."""
    words = re.sub("#.*", "", text).split()
    rows, items = (1, int(words[0])) if kind == "mmr-kp" else (int(words[0]), int(words[1]))
    end = len(words) - (0 if kind == "mmr-kp" else rows)
    order = generator.sample(range(items), items)
    lines = [[words[first + item] for item in order] for first in range(2, end, items)]
    capacities = words[end:]
    if kind == "mmr-gap":
        agents = generator.sample(range(rows), rows)
        lines = [lines[matrix * rows + agent] for matrix in range(3) for agent in agents]
        capacities = [capacities[agent] for agent in agents]
    return "\n".join(" ".join(line) for line in [words[:2], *lines, capacities])


def reprove(options: argparse.Namespace) -> None:
    """Proves again, shuffled, what the results prove and nobody has published a proof of."""
    kugi, results = Kugi(options.build), by_file(options.results)
    header("instance", "claimed", "shuffled", "status", "seconds", "moved")
    for each in read_manifest(options.manifest):
        claim = results[each["file"]]
        if claim["status"] != "optimal" or each["best"] == each["bound"] or each["format"] == "mmr-scp":
            continue
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(shuffled(Path(each["path"]).read_text(), each["format"], random.Random(each["file"])))
            file.flush()
            again = kugi.solve(file.name, format=each["format"], time_limit=300)
        moved = again["objective"] != float(claim["objective"])
        row(each["file"], claim["objective"], again["objective"], again["status"], again["seconds"], moved)


def large(options: argparse.Namespace) -> None:
    """Ten times the published sizes, for 30 s."""
    kugi = Kugi(options.build)
    instances: list[tuple[str, dict[str, object]]] = [
        ("mmr-kp", {"size": 700, "type": 6, "range": 10000}),
        ("mmr-kp", {"size": 70, "type": 6, "range": 60_000_000}),
        ("mmr-mkp", {"size": 2500}),
        ("mmr-gap", {"size": 400, "agents": 20, "type": "e"}),
        ("mmr-scp", {"size": 10000, "rows": 2000, "type": "k"}),
    ]
    header("generated as", "objective", "bound", "seconds", "peak MB")
    for kind, parameters in instances:
        with kugi.instance(kind, **parameters) as path:
            result = kugi.solve(path, time_limit=30)
        objective = f"{'' if result['objective_exact'] else '≤ '}{result['objective']:,}"
        name = " ".join([kind, *flags(parameters)])
        row(
            f"`{name}`",
            objective,
            f"{result['bound']:,}",
            f"{result['seconds']:.2f}",
            round(result["megabytes"]),
        )


def main() -> None:
    jobs = {job.__name__: job for job in (table, plot, duel, threads, reprove, large)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("manifest", type=Path, nargs="?")
    parser.add_argument("results", type=Path, nargs="*", help="outputs of kugi batch on that manifest")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--every", type=int, default=1)
    options = parser.parse_args()
    if options.job != "large" and not options.results:
        parser.error(f"{options.job} needs a manifest and results")
    jobs[options.job](options)


if __name__ == "__main__":
    main()
