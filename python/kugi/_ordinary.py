"""What PuLP and Pyomo both expect of a solver: a start that may be partial or wrong, and an LP's prices."""

from __future__ import annotations

import dataclasses
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, TextIO

from kugi import _core
from kugi._keywords import READING, flag_of, new_call
from kugi._models import LinearModel
from kugi._problem import Problem, build
from kugi._results import Result

SHARE_FOR_START = 0.2  # of a time limit
NODES_FOR_START = 500


@dataclasses.dataclass
class Solved:
    result: Result
    values: list[float] | None = None
    prices: _core.Prices | None = None


def start_from(
    problem: Problem, model: LinearModel, given: Sequence[float | None], seconds: float | None
) -> Any:
    """The values if they are feasible, or else a short search's best plan with the same integers."""
    values = {name: value for name, value in zip(model.names, given) if value is not None}
    if len(values) == len(given) and not problem._core.violation(problem._plan_of(values, new_call())):
        return values
    integers = {
        name: values[name]
        for name, is_integer in zip(model.names, model.integer)
        if is_integer and name in values
    }
    if not integers:
        return None
    share = None if seconds is None else SHARE_FOR_START * seconds
    completed = problem.evaluate(
        integers, complete=True, time_limit=share, node_limit=NODES_FOR_START, explanation=False
    )
    if not completed.feasible:
        warnings.warn(
            "kugi found no feasible plan with the start's integer values, and does without it", stacklevel=5
        )
    return completed.solution


def with_distinct_names(model: LinearModel) -> LinearModel:
    if len(set(model.names)) == len(model.names):
        return model
    return dataclasses.replace(model, names=[f"{name}#{column}" for column, name in enumerate(model.names)])


def solve_model(
    model: LinearModel,
    options: Mapping[str, Any],
    start: Sequence[float | None] | None,
    wants_prices: bool,
    log: TextIO | None,
) -> Solved:
    began = time.monotonic()
    limit = new_call({"time_limit": options.get("time_limit")}).time_limit

    def seconds_left() -> float | None:
        return None if limit is None else max(0.0, limit - (time.monotonic() - began))

    model = with_distinct_names(model)
    reading = {name: value for name, value in options.items() if flag_of(name) in READING}
    problem = build(model, reading)
    plan = None if start is None else start_from(problem, model, start, limit)
    keywords: dict[str, Any] = {
        "progress": log or False,
        "start": plan,
        **{name: value for name, value in options.items() if name not in reading},
        "time_limit": seconds_left(),
    }
    result = problem.solve(**keywords)
    if log:
        print(result, file=log, flush=True)
    if result.solution is None:
        return Solved(result)
    solved = Solved(result, [float(result.values[name]) for name in model.names])
    if wants_prices and result.status == "optimal" and not result.criterion:
        call = new_call({"time_limit": seconds_left()})
        solved.prices = problem._core.prices(problem._plan_of(result, call), call)
    return solved
