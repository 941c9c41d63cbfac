"""Plans, between the forms that Python users have and the library's."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Real
from typing import Any

from kugi import _core
from kugi._core import InputError, PlanKind
from kugi._tables import name_of


class Variables(dict[str, None]):
    """A model's names: in order, and quick to look in."""

    @cached_property
    def finder(self) -> _core.NameFinder:
        return _core.NameFinder(list(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Variables, (dict(self),)


class Values(dict[Any, float]):
    """The non-zero variables by name. Any other variable of the model reads as 0. A name may be as it was
    typed, such as "ship[a,b]", or be a variable of PuLP or Pyomo.

    For a problem that is no model, they are {item: 1}, {(from, to): 1}, {job: agent} or {place: city}.
    """

    variables = Variables()

    def __getitem__(self, key: Any) -> float:
        name = getattr(key, "name", key)
        if name in self or not isinstance(key, str) and name not in self.variables:
            return super().__getitem__(name)
        try:
            return super().get(name if name in self.variables else self.variables.finder.find(name), 0)
        except InputError as error:
            raise KeyError(str(error)) from None

    def get(self, key: Any, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default


def values_of(solution: Mapping[str, Any] | None, variables: Variables) -> Values:
    """`solution` is as in the JSON result."""
    if solution is None:
        return Values()
    ((kind, entries),) = solution.items()
    if kind == "values":
        values = Values(entries)
        values.variables = variables
        return values
    if kind in ("assignment", "tour"):
        return Values(enumerate(entries))
    return Values((tuple(entry) if kind == "edges" else entry, 1) for entry in entries)


def solution_of(plan: _core.Plan) -> dict[str, Any]:
    if plan.kind == PlanKind.values:
        return {"values": dict(plan.values)}
    return {
        plan.kind.name: [list(edge) for edge in plan.edges] if plan.kind == PlanKind.edges else plan.indices
    }


def entries_in(given: Any, kind: PlanKind) -> Any:
    """Unwraps a result, its JSON, its solution or a DataFrame."""
    given = getattr(given, "solution", given)
    if hasattr(given, "columns"):
        return dict(zip(given.get("variable", given.index), given["value"]))
    for key in ("solution", kind.name):
        if isinstance(given, dict) and key in given and not isinstance(given[key], (int, float)):
            given = given[key]
    if given is None:
        raise ValueError("there is none")
    return given


def named_values(entries: Any, names: Sequence[str]) -> list[tuple[str, float]]:
    if hasattr(entries, "items"):
        return [(name_of(name), float(value)) for name, value in entries.items() if value is not None]
    entries = list(entries)
    if all(isinstance(entry, str) or hasattr(entry, "name") for entry in entries):
        return [(name_of(entry), 1) for entry in entries]
    if len(entries) != len(names):
        raise ValueError(f"it has {len(entries)} values, for {len(names)} variables")
    return list(zip(names, map(float, entries)))


def listed(entries: Any, kind: PlanKind) -> list[Any]:
    if not hasattr(entries, "items"):
        return list(entries)
    if kind in (PlanKind.items, PlanKind.edges):
        if any(value != 1 for _, value in entries.items()):
            raise ValueError(f"list only the {kind.name} that are chosen")
        return list(entries.keys())
    return [entries.get(place) for place in range(max(entries.keys(), default=-1) + 1)]


def plans_by_name(plans: Any) -> list[tuple[str, Any]]:
    """A file is known by its path, and any other plan in a list by its place."""
    if hasattr(plans, "items"):
        named = [(str(name), plan) for name, plan in plans.items()]
    else:
        is_list = (
            isinstance(plans, Iterable) and not isinstance(plans, str) and not hasattr(plans, "solution")
        )
        named = [
            (os.fspath(plan) if isinstance(plan, (str, os.PathLike)) else f"plan {place}", plan)
            for place, plan in enumerate(plans if is_list else [plans], 1)
        ]
    if any(isinstance(plan, Real) for _, plan in named):
        raise InputError(
            "plans must be a list of plans, or a dict of them by name; put a single one in a list"
        )
    return named


def plan_of(given: Any, kind: PlanKind, names: Sequence[str] = ()) -> _core.Plan:
    if isinstance(given, _core.Plan):  # such as a round's
        return given
    plan = _core.Plan()
    plan.kind = kind
    try:
        entries = entries_in(given, kind)
        if kind == PlanKind.values:
            plan.values = named_values(entries, names)
        elif kind == PlanKind.edges:
            plan.edges = [(str(tail), str(head)) for tail, head in listed(entries, kind)]
        else:
            plan.indices = [-1 if index is None else operator.index(index) for index in listed(entries, kind)]
    except (TypeError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"that is no plan of the kind {kind.name!r}: {error}") from None
    return plan
