"""What a bound of the user's own is given, and what it gives."""

from __future__ import annotations

import inspect
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from kugi import _core


@dataclass(frozen=True)
class Variable:
    name: str
    costs: tuple[float, ...]
    """One if it is certain; else the low and the high one, or one for each scenario."""
    lower: float
    upper: float
    integer: bool


@dataclass(frozen=True)
class Constraint:
    name: str
    terms: Mapping[int, float]
    """Coefficients, by place in the model's variables."""
    lower: float
    upper: float


@dataclass(frozen=True)
class Model:
    """A problem's variables, rows and costs, whatever its format."""

    maximise: bool
    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]
    scenarios: tuple[str, ...]
    criterion: str
    constant: float


OwnBound = Callable[[Model, float], "float | tuple[float, Mapping[int, float]]"]
Adapted = tuple[tuple[str, str], Callable[[float], object]]


def model_of(problem: _core.Problem) -> Model:
    model = _core.model_of(problem)
    variables = (Variable(v.name, tuple(v.costs), v.lower, v.upper, v.integer) for v in model.variables)
    rows = (Constraint(row.name, dict(row.terms), row.lower, row.upper) for row in model.constraints)
    return Model(
        model.maximise, tuple(variables), tuple(rows), tuple(model.scenarios), model.criterion, model.constant
    )


def adapted(name: str, function: OwnBound, model: Model) -> Adapted:
    """Its name and idea, and a function of the incumbent alone."""
    if not callable(function):
        raise _core.InputError(f"the bound {name!r} must be a function of a model and an incumbent")

    def claim(incumbent: float) -> tuple[float, list[tuple[int, float]]]:
        answer = function(model, incumbent)
        try:
            bound, pegged = answer if isinstance(answer, tuple) else (answer, {})
            return float(bound), [(operator.index(place), float(value)) for place, value in pegged.items()]
        except (TypeError, ValueError, AttributeError):
            wanted = "a number, or a number and a dict of values by the variables' places"
            raise _core.InputError(f"the bound {name!r} must return {wanted}, not {answer!r:.80}") from None

    idea = inspect.getdoc(function) if inspect.isroutine(function) else None
    return (str(name), (idea or "your own").splitlines()[0]), claim
