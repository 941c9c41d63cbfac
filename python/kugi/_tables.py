"""A dict or a DataFrame becomes CSV, so that one reader checks every table and matches its names."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any

from kugi._core import InputError

DIGITS = "%.15g"  # what a double holds of a decimal; more would show the noise of arithmetic
KEY_HEADINGS = ("variable", "scenario", "from", "to")
PROBABILITY = "probability"


def name_of(variable: object) -> str:
    """A variable of PuLP or Pyomo stands for its name."""
    return str(getattr(variable, "name", variable))


def cell_of(value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    try:
        text = str(DIGITS % value)
    except (TypeError, OverflowError):
        return str(value)
    # Beside a text such as 2,5, the number 1.125 would pass for over a thousand.
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def entries_of(name: object, given: Any, wanted: str) -> list[Any]:
    if isinstance(given, (str, set)) or not hasattr(given, "__iter__"):
        raise InputError(f"{name_of(name)!r} needs {wanted}, not {given!r}")
    return list(given)


def ends_of(name: object, given: Any) -> list[Any]:
    """Low and high, and then the nominal cost if there is one."""
    if isinstance(given, Mapping):
        return [given.get("low"), given.get("high"), *([given["nominal"]] if "nominal" in given else [])]
    wanted = "a pair (low, high), or (low, nominal, high) in that order"
    ends = entries_of(name, given, wanted)
    # Only a budget reads the nominal cost, so another order could go unnoticed.
    is_triple = len(ends) == 3 and all(isinstance(end, Real) for end in ends)
    if is_triple and (typed := [float(DIGITS % end) for end in ends]) == sorted(typed):
        return [ends[0], ends[2], ends[1]]
    if len(ends) != 2:
        raise InputError(f"{name_of(name)!r} needs {wanted}, not {given!r}")
    return ends


def interval_rows(intervals: Mapping[Any, Any]) -> Iterator[list[str]]:
    rows = [[name_of(name), *map(cell_of, ends_of(name, given))] for name, given in intervals.items()]
    yield ["variable", "low", "high", "nominal"][: max(map(len, rows), default=3)]
    yield from rows


def coefficient_places(coefficients: Mapping[Any, Any]) -> Iterator[tuple[Any, Any, Any]]:
    """Each row and variable, with its interval."""
    for key, given in coefficients.items():
        if isinstance(key, tuple) and len(key) == 2:
            yield key[0], key[1], given
        elif hasattr(given, "items"):
            yield from ((key, variable, ends) for variable, ends in given.items())
        else:
            raise InputError(
                f"{name_of(key)!r} must be a pair (row, variable), or a row with a dict by variable"
            )


def coefficient_rows(coefficients: Mapping[Any, Any]) -> Iterator[list[str]]:
    yield ["row", "variable", "low", "high"]
    for row, variable, given in coefficient_places(coefficients):
        label = f"{name_of(variable)} in {name_of(row)}"
        ends = (
            ends_of(label, given)
            if isinstance(given, Mapping)
            else entries_of(label, given, "a pair (low, high)")
        )
        if len(ends) != 2:
            raise InputError(f"{label!r} needs a pair (low, high), not {given!r}")
        yield [name_of(row), name_of(variable), *map(cell_of, ends)]


def with_probabilities_inside(scenarios: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Beside a dict for each scenario, there may be one of their probabilities."""
    chances = next((given for name, given in scenarios.items() if name_of(name) == PROBABILITY), None)
    if chances is None or not hasattr(chances, "items"):
        return scenarios
    chances = {name_of(name): chance for name, chance in chances.items()}
    others = {name_of(name): given for name, given in scenarios.items() if name_of(name) != PROBABILITY}
    if others.keys().isdisjoint(chances) or not all(hasattr(given, "items") for given in others.values()):
        return scenarios
    if strays := others.keys() ^ chances.keys():
        raise InputError(f"the scenario {min(strays)!r} needs both costs and a probability")
    return {
        name: {name_of(key): cost for key, cost in given.items()} | {PROBABILITY: chances[name]}
        for name, given in others.items()
    }


def scenario_rows(scenarios: Mapping[Any, Any]) -> Iterator[list[str]]:
    """The reader sees by the names whether the outer keys are the variables or the scenarios."""
    yield ["variable", "scenario", "cost"]
    scenarios = with_probabilities_inside(scenarios)
    inner = {
        name_of(name): {name_of(key): cost for key, cost in given.items()}
        for name, given in scenarios.items()
        if hasattr(given, "items")
    }
    all_keys = dict.fromkeys(key for costs in inner.values() for key in costs)
    for name, given in scenarios.items():
        if hasattr(given, "items"):
            costs = [(key, inner[name_of(name)].get(key, "model")) for key in all_keys]
        else:
            costs = [(str(place), cost) for place, cost in enumerate(entries_of(name, given, "its costs"))]
        yield from ([name_of(name), key, cell_of(cost)] for key, cost in costs)


def frame_text(frame: Any) -> str:
    index = frame.index
    # Under a heading of its own, a column of row numbers would pass for costs.
    if index.nlevels == 1 and index.dtype.kind in "iu" and str(index.name).lower() not in KEY_HEADINGS:
        frame = frame.rename_axis(None)
    mixed = [name for name, kind in frame.dtypes.items() if kind.kind == "O"]
    frame = frame.copy()
    for name in mixed:
        frame[name] = frame[name].map(
            lambda cell: cell_of(cell) if isinstance(cell, float) else cell, na_action="ignore"
        )
    return str(frame.to_csv(float_format=cell_of))


def with_places_named(frame: Any) -> Any:
    """An index of pairs with no headings holds rows and variables."""
    if (
        any(frame.index.names)
        or frame.empty
        or not all(isinstance(key, tuple) and len(key) == 2 for key in frame.index)
    ):
        return frame
    rows, variables = zip(*((name_of(row), name_of(variable)) for row, variable in frame.index))
    return frame.reset_index(drop=True).assign(row=rows, variable=variables)


def table_bytes(table: Any, role: str) -> bytes:
    """`role` is "intervals", "scenarios", "coefficients" or "edges"."""
    if hasattr(table, "columns") and hasattr(table, "to_csv"):
        return frame_text(with_places_named(table) if role == "coefficients" else table).encode()
    if role == "edges" or not hasattr(table, "items"):
        kinds = "a path or a DataFrame" if role == "edges" else "a path, a dict or a DataFrame"
        raise InputError(f"expected {kinds}, not a {type(table).__name__}")
    text = io.StringIO()
    rows_of = {"intervals": interval_rows, "scenarios": scenario_rows, "coefficients": coefficient_rows}[role]
    csv.writer(text).writerows(rows_of(table))
    return text.getvalue().encode()
