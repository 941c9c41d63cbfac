#!/usr/bin/env python3
"""What `kugi convert` writes is the same model to kugi, GLPK, CBC and HiGHS.

    peers_test.py KUGI [MODELS]

Each seeded model is awkward on purpose. Its optimum comes from enumeration, so no reader is trusted.
"""

import itertools
import json
import math
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import highspy

INF = math.inf
LP_NAMES = (
    "obj obj_ constant c c_lower c_upper empty RHS RANGE BOUND NAME OBJSENSE QSECTION MARKER ENDATA "
    "inflow nanny e1 E $p _p a/b x[1,2] x(1,2) x_1,2_ café 東京 #1 free st s.t. subject bounds gen "
    "bin semi sos int end min max inf infinity"
).split() + ["n" * 99, "n" * 300, "n" * 301, "é" * 120]
MPS_NAMES = LP_NAMES + ["1", "2x", "1e5", ".5", "-", "+", "a-b", "a:b", "<=", "*x", "a\\b"]


@dataclass
class Column:
    name: str
    cost: float
    lower: float
    upper: float
    integer: bool


@dataclass
class Row:
    name: str
    terms: dict[int, float]
    lower: float
    upper: float


@dataclass
class Model:
    maximise: bool
    constant: float
    columns: list[Column]
    rows: list[Row]


def draw(dice: random.Random, in_lp: bool) -> Model:
    names = LP_NAMES if in_lp else MPS_NAMES
    columns, rows = [], []
    row_names = dice.sample(names, 8)
    for index, name in enumerate(dice.sample(names, dice.choice([0, 1, 2, 3, 4, 4]))):
        lower = dice.choice([0, 0, -3, 1, -0.5, -INF])
        upper = dice.choice([1, 3, 2.5, INF, INF, 1 if dice.random() < 0.5 else -1])
        cost = dice.choice([0, 1, -2, 1 / 3, -math.pi, 1e3 / 7])
        columns.append(Column(name, cost, lower, upper, dice.random() < 0.7))
        if math.isinf(upper - lower):
            rows.append(Row(row_names.pop(), {index: 1}, -4, 4))
    integers = [index for index, column in enumerate(columns) if column.integer]
    for _ in range(dice.choice([0, 0, 1, 2, 3])):
        unit = dice.choice([1, 1, 1, 2.0**-40])
        terms = {index: unit * dice.choice([-2, 1, 3]) for index in integers if dice.random() < 0.7}
        sides = [(-INF, 2), (-1, INF), (-0.1, 2.3), (-7.7, 0.1), (-INF, INF), (0, 0), (1, INF)]
        lower, upper = dice.choice(sides * 2 + [(2, 1)] * in_lp)
        unit = unit if terms else 1
        rows.append(Row(row_names.pop(), terms, unit * lower, unit * upper))
    return Model(dice.random() < 0.4, dice.choice([0, 0, 10, -1 / 7]), columns, rows)


def optimum(model: Model) -> float | None:
    """Continuous columns share no row, so one of their ends is best."""
    choices = []
    for column in model.columns:
        lower, upper = max(column.lower, -4), min(column.upper, 4)
        values = range(-4, 5) if column.integer else [lower, upper]
        choices.append([value for value in values if lower <= value <= upper])
    values = [
        model.constant + sum(column.cost * value for column, value in zip(model.columns, point))
        for point in itertools.product(*choices)
        if all(row.lower <= sum(a * point[j] for j, a in row.terms.items()) <= row.upper
               for row in model.rows)
    ]
    return (max if model.maximise else min)(values, default=None)


def as_lp(model: Model) -> str:
    def total(terms):
        return " ".join(f"{value:+} {model.columns[index].name}" for index, value in terms)

    costs = enumerate(column.cost for column in model.columns)
    lines = ["Maximize" if model.maximise else "Minimize"]
    lines += [f" {total(costs)} {model.constant:+}", "Subject To"]
    for row in model.rows:
        lines += [f" {row.name}: {row.lower:+} <= {total(row.terms.items()) or 0} <= {row.upper:+}"]
    lines += ["Bounds"] + [f" {each.lower:+} <= {each.name} <= {each.upper:+}" for each in model.columns]
    lines += ["Generals"] + [f" {each.name}" for each in model.columns if each.integer]
    return "\n".join(lines + ["End"])


def as_mps(model: Model) -> str:
    lines = ["NAME", "OBJSENSE " + ("MAX" if model.maximise else "MIN"), "ROWS", " N goal"]
    lines += [f" {'L' if row.lower == -INF else 'G'} {row.name}" for row in model.rows] + ["COLUMNS"]
    for index, column in enumerate(model.columns):
        lines += [f" m 'MARKER' '{'INTORG' if column.integer else 'INTEND'}'"]
        lines += [f" {column.name} goal {column.cost}"]
        lines += [f" {column.name} {row.name} {row.terms[index]}" for row in model.rows if index in row.terms]
    lines += ["RHS", f" b goal {-model.constant}"]
    lines += [f" b {row.name} {row.upper if row.lower == -INF else row.lower}" for row in model.rows]
    lines += ["RANGES"] + [f" r {row.name} {row.upper - row.lower}" for row in model.rows] + ["BOUNDS"]
    for column in model.columns:
        lines += [f" LO b {column.name} {column.lower}", f" UP b {column.name} {column.upper}"]
    return "\n".join(lines + ["ENDATA"])


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    assert done.returncode == 0, done.stdout
    return done.stdout


def by_kugi(kugi: str, path: Path) -> float | None:
    result = json.loads(run(kugi, "solve", path, "--json", "--quiet", "--threads", "1"))
    assert result["status"] in ("optimal", "infeasible"), result
    return result["objective"]


def by_glpk(path: Path) -> float | None:
    report = path.with_suffix(".glpk")
    log = run("glpsol", "--lp" if path.suffix == ".lp" else "--freemps", path, "-o", report)
    if re.search("HAS NO .*FEASIBLE", log):
        return None
    text = report.read_text(errors="replace")
    assert "OPTIMAL" in text, log
    return float(re.search(r"Objective:.*= (\S+)", text)[1])


def by_cbc(path: Path) -> float | None:
    report = path.with_suffix(".cbc")
    report.unlink(missing_ok=True)
    log = run("cbc", path, "solve", "solution", report)
    assert report.exists() and "invalid" not in log.lower(), log
    verdict = report.read_text(errors="replace").splitlines()[0]
    assert re.match("Optimal|Infeasible|Integer infeasible", verdict), log
    return float(verdict.split()[-1]) if verdict.startswith("Optimal") else None


def by_highs(path: Path, costs: list[float]) -> float | None:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    assert [abs(cost) for cost in highs.getLp().col_cost_][: len(costs)] == costs, "digits are lost"
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getInfo().objective_function_value


def check(kugi: str, seed: int, folder: Path) -> bool:
    """Returns whether the model is feasible."""
    in_lp = seed % 2 == 0
    model = draw(random.Random(seed), in_lp)
    source = folder / ("given.lp" if in_lp else "given.mps")
    source.write_text(as_lp(model) if in_lp else as_mps(model))
    best = optimum(model)
    for path in (folder / "written.lp", folder / "written.mps"):
        notes = run(kugi, "convert", source, "--output", path)
        is_negated = model.maximise and path.suffix == ".mps"
        assert ("negated" in notes) == is_negated, notes
        costs = [abs(column.cost) for column in model.columns]
        found = {"GLPK": by_glpk(path), "CBC": by_cbc(path), "HiGHS": by_highs(path, costs)}
        found = {peer: -value if value and is_negated else value for peer, value in found.items()}
        for solver, value in (found | {"kugi": by_kugi(kugi, path)}).items():
            agrees = value is best if None in (value, best) else math.isclose(value, best, abs_tol=1e-6)
            assert agrees, f"{solver} finds {value}, not {best}, in\n{path.read_text()}"
    return best is not None


def main(kugi: str, models: int) -> None:
    feasible = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(models):
            try:
                feasible += check(kugi, seed, Path(folder))
            except AssertionError as failure:
                failure.add_note(f"with seed {seed}")
                raise
    assert 0 < feasible < models
    print(f"{models} models, {feasible} of them feasible, are the same to all four solvers in LP and in MPS")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 150)
