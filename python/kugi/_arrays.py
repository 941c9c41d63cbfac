"""Models as scipy.optimize.milp takes them. SciPy itself is not needed."""

from __future__ import annotations

import itertools
import math
import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from kugi._core import InputError
from kugi._models import LinearModel
from kugi._options import ReadOptions
from kugi._problem import Problem, build
from kugi._tables import PROBABILITY, coefficient_places

if TYPE_CHECKING:
    from typing_extensions import Unpack


def array_of(given: Any, what: str) -> Any:
    import numpy

    try:
        return numpy.asarray(given, float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{what} must be an array of numbers: {error}") from None


def spread(given: Any, count: int, what: str, missing: float = math.nan) -> list[float]:
    """One number stands for all, and None for no bound."""
    if isinstance(given, (list, tuple)):
        given = [missing if each is None else each for each in given]
    values = array_of(missing if given is None else given, what)
    if values.ndim > 1 or values.size not in (1, count):
        raise InputError(f"{what} has the shape {values.shape}, but must have 1 or {count} entries")
    return list(values.ravel().tolist() * (count if values.size == 1 else 1))


def is_matrix(given: Any) -> bool:
    try:
        return hasattr(given, "tocsr") or array_of(given, "").ndim in (1, 2)
    except InputError:
        return False


def blocks_of(constraints: Any) -> list[tuple[Any, Any, Any]]:
    if not hasattr(constraints, "A"):
        constraints = list(constraints) if isinstance(constraints, Iterable) else [constraints]
    is_one = hasattr(constraints, "A") or (len(constraints) == 3 and is_matrix(constraints[0]))
    blocks = [
        (each.A, each.lb, each.ub) if hasattr(each, "lb") else each
        for each in ([constraints] if is_one else constraints)
    ]
    if not all(isinstance(block, (tuple, list)) and len(block) == 3 for block in blocks):
        raise InputError("each of the constraints must be a LinearConstraint, or a tuple (A, lower, upper)")
    return blocks


def add_block(model: LinearModel, matrix: Any, lower: Any, upper: Any) -> None:
    import numpy

    is_sparse = hasattr(matrix, "tocsr")
    matrix = (
        matrix.reshape(-1, matrix.shape[-1]).tocsr() if is_sparse else numpy.atleast_2d(array_of(matrix, "A"))
    )
    if matrix.ndim != 2 or matrix.shape[1] != len(model.names):
        raise InputError(f"A has the shape {matrix.shape}, but there are {len(model.names)} variables")
    count = matrix.shape[0]
    if is_sparse:
        ends, columns, values = matrix.indptr[1:], matrix.indices, matrix.data
    else:
        rows, columns = matrix.nonzero()
        ends, values = numpy.bincount(rows, minlength=count).cumsum(), matrix[rows, columns]
    model.row_names += [f"row{len(model.row_names) + row}" for row in range(count)]
    model.row_lower += spread(lower, count, "a constraint's lower side", -math.inf)
    model.row_upper += spread(upper, count, "a constraint's upper side", math.inf)
    model.row_starts += [len(model.columns) + end for end in ends.tolist()]
    model.columns += columns.tolist()
    model.coefficients += array_of(values, "A").tolist()


def refuse_square(given: Any, count: int, what: str) -> None:
    if len(given) == count and all(isinstance(each, tuple) and len(each) == count for each in given):
        group = "pair" if count == 2 else "triple"
        raise InputError(
            f"{what} could be a {group} for each variable, or the lows and the highs; use arrays"
        )


def names_by_place(names: Sequence[str]) -> dict[int, str]:
    """A number that is itself a name stands for that."""
    known = set(names)
    return {place: name for place, name in enumerate(names) if str(place) not in known}


def by_name(estimates: Any, role: str, names: Sequence[str]) -> Any:
    """Arrays, and a dict's indices, become names."""
    known = set(names)
    if role == "scenarios" and isinstance(estimates, dict) and PROBABILITY in estimates.keys() - known:
        others = {key: given for key, given in estimates.items() if key != PROBABILITY}
        named, chances = by_name(others, role, names), estimates[PROBABILITY]
        if known.isdisjoint(named) and not hasattr(chances, "items"):
            chances = dict(zip(named, spread(chances, len(named), PROBABILITY)))
        return {**named, PROBABILITY: chances}
    if isinstance(estimates, dict):
        places = names_by_place(names)
        if role == "scenarios" and any(hasattr(each, "items") for each in estimates.values()):
            return estimates
        is_by_scenario = all(isinstance(key, str) and key not in known for key in estimates)
        if (
            role == "scenarios"
            and is_by_scenario
            and all(array_of(each, role).shape == (len(names),) for each in estimates.values())
        ):
            return {key: dict(zip(names, costs)) for key, costs in estimates.items()}
        return {places.get(key, key): value for key, value in estimates.items()}
    if (
        role == "intervals"
        and hasattr(estimates, "columns")
        and list(estimates.index) == list(range(len(names)))
    ):
        has_names = any(kind.kind not in "iuf" for kind in estimates.dtypes) or known.intersection(
            estimates.columns
        )
        return estimates if has_names else estimates.set_axis(names)
    if estimates is None or isinstance(estimates, (str, os.PathLike)) or hasattr(estimates, "items"):
        return estimates
    table = array_of(estimates, role)
    if role == "scenarios":
        if table.ndim != 2 or table.shape[1] != len(names):
            raise InputError(
                f"scenarios has the shape {table.shape}, but needs a row of {len(names)} costs for each"
            )
        return dict(zip(names, table.T.tolist()))
    by_end = isinstance(estimates, tuple) and table.shape in ((2, len(names)), (3, len(names)))
    if by_end:
        refuse_square(estimates, len(names), role)
    elif table.shape not in ((len(names), 2), (len(names), 3)):
        raise InputError(
            f"intervals has the shape {table.shape}, but needs a row (low, high) for each variable"
        )
    return dict(zip(names, (table.T if by_end else table).tolist()))


def entries_by_place(model: LinearModel) -> dict[tuple[int, int], float]:
    entries: dict[tuple[int, int], float] = {}
    for row, (start, end) in enumerate(itertools.pairwise(model.row_starts)):
        for column, value in zip(model.columns[start:end], model.coefficients[start:end]):
            entries[row, column] = entries.get((row, column), 0) + value
    return entries


def coefficients_by_name(given: Any, model: LinearModel) -> Any:
    """A pair of matrices, and a dict's indices, become names."""
    if isinstance(given, (tuple, list)):
        if len(given) != 2:
            raise InputError("coefficients needs two matrices, the lows and the highs")
        ends = [LinearModel(names=model.names) for _ in given]
        for end, matrix in zip(ends, given):
            add_block(end, matrix, None, None)
            if len(end.row_names) != len(model.row_names):
                raise InputError(
                    f"coefficients has {len(end.row_names)} rows, but needs {len(model.row_names)}"
                )
        lows, highs = map(entries_by_place, ends)
        places = sorted({*lows, *highs, *entries_by_place(model)})
        given = {place: (lows.get(place, 0), highs.get(place, 0)) for place in places}
    if not isinstance(given, dict):
        return given
    rows, variables = dict(enumerate(model.row_names)), names_by_place(model.names)
    return {
        (rows.get(row, row), variables.get(variable, variable)): ends
        for row, variable, ends in coefficient_places(given)
    }


def from_arrays(
    c: Any,
    *,
    integrality: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    names: Sequence[str] | None = None,
    maximise: bool = False,
    **options: Unpack[ReadOptions],
) -> Problem:
    """Minimises c @ x. As for scipy.optimize.milp, variables are continuous and at least 0 by default.

    integrality: 1 for each integer variable, and 0 for each other.
    bounds: A Bounds, or a pair (lower, upper).
    constraints: A LinearConstraint, a tuple (A, lower, upper), or a list of these. A may be sparse.
    names: By default x0, x1 and so on.
    intervals: As for `read`; or an array with a row (low, high) for each variable; or a tuple of two
        arrays, the lows and the highs. Nominal costs go between the two. A dict's keys may be indices.
    scenarios: As for `read`, or an array with a row of costs for each scenario.
    coefficients: As for `read`, where the rows are row0, row1 and so on, or indices; or two matrices like
        all the A together, the lows and the highs.
    """
    costs = array_of(c, "c")
    if costs.ndim != 1:
        raise InputError(f"c has the shape {costs.shape}, but must have one dimension")
    count = len(costs)
    model = LinearModel(bool(maximise), costs=costs.tolist())
    model.names = (
        [f"x{column}" for column in range(count)] if names is None else [str(name) for name in names]
    )
    if len(model.names) != count:
        raise InputError(f"there are {len(model.names)} names, for {count} variables")
    kinds = spread(integrality, count, "integrality", 0)
    if not set(kinds) <= {0, 1}:
        raise InputError("integrality must be 0 or 1: kugi has no semi-continuous or semi-integer variables")
    model.integer = [kind == 1 for kind in kinds]
    ends = (0, None) if bounds is None else (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds
    if not hasattr(ends, "__len__") or len(ends) != 2:
        raise InputError("bounds must be a Bounds, or a pair (lower, upper)")
    if isinstance(ends, list):
        refuse_square(ends, count, "bounds")
    model.lower = spread(ends[0], count, "the lower bound", -math.inf)
    model.upper = spread(ends[1], count, "the upper bound", math.inf)
    for block in blocks_of(() if constraints is None else constraints):
        add_block(model, *block)
    tables = {role: by_name(options.get(role), role, model.names) for role in ("intervals", "scenarios")}
    tables["coefficients"] = coefficients_by_name(options.get("coefficients"), model)
    return build(model, {**options, **tables})
