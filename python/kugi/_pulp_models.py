from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from kugi._core import InputError
from kugi._models import LinearModel
from kugi._options import ReadOptions
from kugi._problem import Problem, build
from kugi._tables import name_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

STAND_IN = "__dummy"  # PuLP puts this variable in an objective that has none


class PulpModel:
    """An LpProblem's variables and constraints, in the order of the model that they make."""

    def __init__(self, problem: Any, estimated: Iterable[object] = ()) -> None:
        import pulp

        if not isinstance(problem, pulp.LpProblem):
            raise InputError(f"expected an LpProblem, not a {type(problem).__name__}")
        if getattr(problem, "sos1", None) or getattr(problem, "sos2", None):
            raise InputError("kugi has no special ordered sets")
        self.model = LinearModel(problem.sense == pulp.LpMaximize)
        self.variables = [variable for variable in problem.variables() if variable.name != STAND_IN]
        # An estimate may be all that a variable has.
        known = {variable.name for variable in self.variables}
        unused = {
            each.name: each
            for each in estimated
            if isinstance(each, pulp.LpVariable) and each.name not in known
        }
        self.variables += unused.values()
        for variable in self.variables:
            self.model.add_variable(
                variable.name, variable.lowBound, variable.upBound, variable.cat == pulp.LpInteger
            )
        # PuLP 3 lets two variables share a name, and PuLP 4 makes a new object each time that it gives one.
        self.key_of = id if len(set(self.model.names)) < len(self.variables) else name_of
        self.column_of = {self.key_of(variable): column for column, variable in enumerate(self.variables)}
        if problem.objective is not None:
            self.model.constant = float(problem.objective.constant)
            for column, cost in self.terms_of(problem.objective):
                self.model.costs[column] = float(cost)
        # PuLP 3.3 lists them in a call, and warns of the dict that it had before.
        listed = problem.constraints
        named = [(each.name, each) for each in listed()] if callable(listed) else listed.items()
        self.constraints = [constraint for _, constraint in named]
        unnamed = 0
        for name, constraint in named:
            unnamed += name is None
            self.model.add_row(
                name or f"_C{unnamed}", self.terms_of(constraint), constraint.getLb(), constraint.getUb()
            )

    def terms_of(self, expression: Any) -> list[tuple[int, float]]:
        return [
            (self.column_of[self.key_of(variable)], value)
            for variable, value in expression.items()
            if variable.name != STAND_IN
        ]


def keys_in(table: object) -> Iterator[object]:
    """Those of a dict and of the dicts in it, with each half of a pair."""
    if isinstance(table, dict):
        for key, inner in table.items():
            yield from key if isinstance(key, tuple) else [key]
            yield from keys_in(inner)


def from_pulp(model: Any, **options: Unpack[ReadOptions]) -> Problem:
    """A copy of a PuLP LpProblem, with the keywords of `read`.

    A dict's keys may be the variables themselves, their names, or such as "ship[a,b]".
    """
    return build(PulpModel(model, keys_in(options)).model, options)
